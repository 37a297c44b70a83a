import { beamOf } from '../../photometry/beam.ts';
import { byId, roomAt } from '../../plan/lookup.ts';
import { memoByFirst, memoByRecord, memoLatest } from '../../plan/memo.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { BodyKind, Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { buildGeometry } from '../build.ts';
import type { Geometry } from '../geometry.ts';
import type { LightSource } from '../light-source.ts';
import { aimOf, lightSources } from '../light-sources.ts';
import { storedMesh, type StoredMesh } from '../models/stored-mesh.ts';
import { mountOf, type Mount } from '../mounting.ts';
import { BUILDERS, isLinear, type Hanging } from './builders.ts';
import { makersParts } from './makers-parts.ts';
import { modelShape } from './model-shape.ts';
import { aimed, glowOver, type Part } from './part.ts';

/** What is drawn of a fixture. It never blocks light: the photometry already includes it. */
export interface Body {
  source: LightSource;
  luminaire: Luminaire;
  kind: BodyKind;
  mount: Mount;
  roomId: string | undefined;
  parts: Part[];
}

/** A guess at the area of an imported lamp's shade. */
const MODEL_SHADE_M2 = 0.6;

/** A small body that suits the light and its place, for a luminaire that names none. */
function fittingKind({ emitter, mount, source }: Hanging): keyof typeof BUILDERS {
  if (isLinear(emitter)) return 'strip';
  if (mount.kind === 'wall') return 'wall';
  if (Math.min(...emitter.sizeM) > 0.25) return mount.standoffM > 0.15 ? 'pendant' : 'panel';
  if (beamOf(source.distribution).diffuse) return 'globe';
  if (mount.standoffM < 0.02) return 'recessed';
  return mount.standoffM < 0.45 ? 'track' : 'pendant';
}

const bodyOf = memoByRecord((source: LightSource) =>
  memoLatest(
    (
      fixture: Fixture,
      luminaire: Luminaire,
      geometry: Geometry,
      rooms: StoreyView['rooms'],
      mesh: StoredMesh | undefined,
    ): Body => {
      const mount = mountOf(geometry, fixture, luminaire);
      const [emitter] = source.emitters;
      const hanging = { source, emitter, mount };
      const body = { source, luminaire, mount, roomId: mount.surface?.roomId ?? roomAt(rooms, emitter.position)?.id };
      if (mesh && luminaire.makersBody) return { ...body, kind: 'model', parts: makersParts(hanging, mesh, luminaire) };
      if (mesh) {
        // The mesh is stored as it stood, whichever way its light points.
        const upright = aimOf({ rotation: fixture.rotation, tilt: 0, spin: 0 });
        return {
          ...body,
          kind: 'model',
          parts: [aimed(modelShape(mesh), fixture.position, upright, [1, 1, 1], [1, 1, 1], glowOver(MODEL_SHADE_M2))],
        };
      }
      const named = luminaire.body && luminaire.body !== 'model' ? luminaire.body : fittingKind(hanging);
      const kind = fixture.path && named !== 'cove' ? 'strip' : named;
      return { ...body, kind, parts: BUILDERS[kind](hanging) };
    },
  ),
);

/** One body for each of a storey's fixtures, in its space. It keeps its identity while the fixture and the geometry do. */
export function fixtureBodies(plan: StoreyView, geometry: Geometry): Body[] {
  const [fixtures, luminaires] = [byId(plan.fixtures), byId(plan.luminaires)];
  return lightSources(plan).flatMap((source) => {
    const fixture = fixtures.get(source.fixtureId);
    const luminaire = fixture && luminaires.get(fixture.luminaire);
    if (!luminaire) return [];
    const mesh =
      (luminaire.body === 'model' || luminaire.makersBody) && luminaire.mesh
        ? storedMesh(plan, luminaire.mesh)
        : undefined;
    return [bodyOf(source)(fixture, luminaire, geometry, plan.rooms, mesh)];
  });
}

const raisedBody = memoByFirst((body: Body, source: LightSource, byM: number): Body => ({
  ...body,
  source,
  mount: { ...body.mount, point: raised(body.mount.point, byM) },
  parts: body.parts.map((part) => ({ ...part, origin: raised(part.origin, byM) })),
}));

/** The bodies of every storey, in building space. */
export function buildingBodies(plan: Plan): Body[] {
  const sources = new Map(lightSources(plan).map((source) => [source.fixtureId, source]));
  return storeyViews(plan).flatMap((view) => {
    const { elevation } = view.storey;
    return fixtureBodies(view, buildGeometry(view)).map((body) =>
      elevation ? raisedBody(body, sources.get(body.source.fixtureId) ?? body.source, elevation) : body,
    );
  });
}
