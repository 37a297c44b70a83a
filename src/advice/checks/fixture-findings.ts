import { keptInCeiling } from '../../geometry/edits/follow/lights.ts';
import { tidy } from '../../geometry/edits/follow/storey-change.ts';
import { aimLyingIn, liesFlush, pendantHeight, turnedWith } from '../../geometry/flush.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { positionUnder } from '../../geometry/mounting.ts';
import { DOWN } from '../../geometry/raycast.ts';
import { solidsNear } from '../../geometry/solids.ts';
import { catalogueEntry } from '../../photometry/catalogue/catalogue.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { roomAt } from '../../plan/lookup.ts';
import { anticlockwise } from '../../plan/polygon.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import { add2, atHeight, type Vec2, type Vec3, type Xy } from '../../plan/vector.ts';
import { bottomOf, pieceAround, topOf } from '../furniture-space.ts';
import { type Installed, installedFixtures, shapeOf } from '../installed.ts';
import { groundUnder, shaftUnder } from './between-storeys.ts';
import { aboutFixtures, type CheckKind, finding, type Finding, labelOf } from './finding.ts';
import { placesOnWalls, shiftsClearOf, shiftsOffVoid } from './free-places.ts';
import { joistsMet, reachInCeiling, zoneMet } from './in-ceiling.ts';
import { type Mend, mendBy } from './mend.ts';
import { type Fault, placingChecks } from './placing.ts';
import { stripMend } from './strips.ts';

/** What is wrong with where a fixture is, and can be mended by moving it. */
const MISPLACED: CheckKind[] = ['outside', 'buried', 'afloat', 'in-furniture'];
const IN_THE_WAY: CheckKind[] = ['keep-out', 'joist'];
/** Room for a spring clip, and for a joist that is not quite where it was measured. */
const FROM_JOIST_M = 0.02;
/** A ceiling light that is moved out of a wall ends this far from it. */
const FROM_WALL_M = 0.1;
const WALL_STANDOFF_M = 0.08;

type Move = Partial<Pick<Fixture, 'position' | 'rotation' | 'tilt' | 'spin'>>;

const shifted = ({ position }: Fixture, shift: Xy): Vec3 => tidy(atHeight(add2(position, shift), position[2]));

/** The fixture in, or hung from, the ceiling over a place. */
function onCeiling(view: StoreyView, { fixture, luminaire, role }: Installed, place: Vec3): Move[] {
  const ceiling = ceilingAt(view, place);
  if (!ceiling) return [];
  if (role === 'pendant') return [{ position: atHeight(place, pendantHeight(place[2], ceiling.height)) }];
  const { standoff = 0 } = luminaire;
  const isFlush = liesFlush(luminaire, standoff);
  const position = positionUnder(atHeight(place, ceiling.height), ceiling.normal, standoff, isFlush);
  const liesNow = Math.abs(fixture.tilt) < 90 && luminaire.body !== undefined && isFlush && !fixture.path;
  return [
    {
      position,
      ...(liesNow
        ? aimLyingIn(ceiling.normal, fixture.rotation + fixture.spin)
        : isFlush && turnedWith(fixture, DOWN, ceiling.normal)),
    },
  ];
}

/** On top of the piece that a lamp is in. A strip goes over or under it, whichever is nearer. */
function outOfPiece(
  view: StoreyView,
  { fixture: { position }, luminaire: { standoff = 0 }, role, spine }: Installed,
): Move[] {
  const [piece] = spine.flatMap((point) => pieceAround(view.furniture, point) ?? []);
  if (!piece || !(role === 'lamp' || role === 'strip' || role === 'underside' || role === 'cove')) return [];
  return [topOf(piece) + standoff, ...(role === 'lamp' ? [] : [bottomOf(piece) - standoff])]
    .sort((a, b) => Math.abs(a - position[2]) - Math.abs(b - position[2]))
    .map((z) => ({ position: tidy(atHeight(position, z)) }));
}

/** The moves that might mend a misplaced fixture, the least first, with the words for its button. */
function movesFor(view: StoreyView, item: Installed): [label: string, moves: Move[]] {
  const { fixture, luminaire, role, spine, radiusM } = item;
  const { position, rotation } = fixture;
  if (role === 'wall' && !fixture.path) {
    const places = placesOnWalls(view, position, rotation, luminaire.standoff ?? WALL_STANDOFF_M);
    return ['Put it on the wall', places.map((place) => ({ position: place.position, rotation: place.headingDeg }))];
  }
  const solids = solidsNear(view, spine, radiusM).filter(
    ({ bottom, top }) => position[2] > bottom && position[2] < top,
  );
  const shifts = [
    [0, 0] as Vec2,
    ...shiftsClearOf(solids, spine, Math.max(radiusM, role === 'strip' ? 0 : FROM_WALL_M)),
    ...shiftsOffVoid(view, spine, radiusM),
  ];
  const places = shifts.map((shift) => shifted(fixture, shift));
  if (role === 'lamp') {
    const standing = (place: Vec3): Move => ({
      position: atHeight(
        place,
        (groundUnder(view, raised(place, PLAN_LIMITS.heightM))?.height ?? 0) + (luminaire.standoff ?? place[2]),
      ),
    });
    const isOnThisStorey = (place: Vec3): boolean => !shaftUnder(view, place);
    return ['Stand it clear', places.filter(isOnThisStorey).flatMap((place) => [{ position: place }, standing(place)])];
  }
  const isCeilingLight = role === 'ceiling' || role === 'spot' || role === 'pendant';
  const isOffCeiling = isCeilingLight && role !== 'pendant' && !solids.length;
  const keepsHeight = !isCeilingLight || !luminaire.body;
  return [
    isOffCeiling ? 'Put it on the ceiling' : 'Move it clear',
    places.flatMap((place) => [
      ...(keepsHeight ? [{ position: place }] : []),
      ...(isCeilingLight ? onCeiling(view, item, place) : []),
    ]),
  ];
}

/** The least moves off the joists and zones that a fixture meets.  A head moves only with its track. */
function movesClear(view: StoreyView, item: Installed): Move[] {
  const { fixture, spine } = item;
  const zone = zoneMet(view, item, true);
  const obstacles = [...joistsMet(view, item), ...(zone ? [anticlockwise(zone.outline)] : [])]
    .slice(0, 4)
    .map((outline) => ({ outline }));
  if (fixture.track) return [];
  const room = roomAt(view.rooms, spine[0]);
  return shiftsClearOf(obstacles, spine, reachInCeiling(item) + FROM_JOIST_M)
    .filter((shift) => roomAt(view.rooms, add2(spine[0], shift)) === room)
    .map((shift) => {
      const { position, rotation, tilt, spin } = keptInCeiling({ before: view, after: view }, fixture, {
        ...fixture,
        position: shifted(fixture, shift),
      });
      return { position, rotation, tilt, spin };
    });
}

/** A surface light of the plan, or else of the catalogue, in place of a recessed one. */
function surfaceMend(view: StoreyView, { fixture }: Installed): Mend {
  const own = view.luminaires.find(({ body, mounting }) => body === 'surface' && mounting === 'ceiling');
  const luminaire = own ?? catalogueEntry('downlight-surface').luminaire;
  return { label: 'Use a surface light', swap: { fixtureId: fixture.id, luminaireId: luminaire.id } };
}

/** The findings on where each of a storey's fixtures is. A mend is offered only if the checks pass what it would do. */
export function fixtureFindings(view: StoreyView): Finding[] {
  const faultsOf = placingChecks(view);

  function firstThatPasses(item: Installed, label: string, moves: Move[], kinds: CheckKind[]): Mend | undefined {
    const fields = moves.find((move) => {
      const [source] = lightSources({ ...view, fixtures: [{ ...item.fixture, ...move }] });
      return !faultsOf({ ...item, ...shapeOf(item.luminaire, source) }).some(({ kind }) => kinds.includes(kind));
    });
    return fields && mendBy(label, { list: 'fixtures', id: item.fixture.id, fields });
  }

  function mendFor(item: Installed, { kind, shortM }: Fault): Mend | undefined {
    if (shortM !== undefined) {
      const position = tidy(raised(item.fixture.position, Math.ceil(shortM * 100 - 1e-6) / 100));
      return firstThatPasses(item, 'Raise it', [{ position }], [...MISPLACED, kind]);
    }
    if (IN_THE_WAY.includes(kind))
      return firstThatPasses(item, 'Move clear', movesClear(view, item), [...MISPLACED, ...IN_THE_WAY]);
    if (kind === 'solid-ceiling') return surfaceMend(view, item);
    const refitted = kind === 'afloat' ? stripMend(view, item) : undefined;
    if (refitted) return refitted;
    if (kind === 'in-furniture') return firstThatPasses(item, 'Move it out', outOfPiece(view, item), MISPLACED);
    return MISPLACED.includes(kind) ? firstThatPasses(item, ...movesFor(view, item), MISPLACED) : undefined;
  }

  return installedFixtures(view).flatMap((item) =>
    faultsOf(item).map((fault) =>
      finding(fault.kind, [item.fixture.id], `${labelOf(item)} ${fault.text}`, {
        ...aboutFixtures([item]),
        mend: mendFor(item, fault),
      }),
    ),
  );
}
