import { encodeMesh, type StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { addFile } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { checkPlan } from '../../plan/parse.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Room } from '../../plan/records/room.ts';
import { emptyPlan } from '../../plan/schema.ts';
import { withoutEnding } from '../../plan/text.ts';
import { sub3, type Vec3 } from '../../plan/vector.ts';
import {
  addImportedLights,
  levelIndex,
  otherLevelsWarning,
  type ImportedHome,
  type ImportedLight,
} from '../imported-home.ts';
import { chartMesh } from './chart-mesh.ts';
import { CLOSING_MATERIALS, closingSoup } from './closing.ts';
import {
  frameOf,
  measured,
  placedBounds,
  placePoint,
  placeSoup,
  standUp,
  upAxisOf,
  type Frame,
  type FrameChoice,
} from './frame.ts';
import { CLOSING_PARTS, layoutOf, type ClosingPart, type Layout } from './layout.ts';
import type { RawModel } from './raw-model.ts';
import { RoleFinder } from './roles.ts';
import { joinSoups, sliceSoup, type Soup } from './soup.ts';
import { splitByRooms } from './split-by-rooms.ts';
import { modelWarnings, scaleDoubt } from './warnings.ts';

export interface HomeChoice extends FrameChoice {
  level?: string;
  /** Missing parts that are not to be added. */
  leaveOpen?: readonly ClosingPart[];
}

/** One storey of a model in plan space, measured but not yet charted: quick enough for a preview. */
export interface PlacedHome {
  model: RawModel;
  frame: Frame;
  soup: Soup;
  size: Vec3;
  storeyM: number;
  levels: string[];
  level: number;
  layout: Layout;
  lights: ImportedLight[];
  /** Why the scale should be checked, if it should. */
  doubt: string | undefined;
}

/** Survey coordinates put a home kilometres from the origin, where single precision fails. */
const FAR_M = 200;
const WIDEST_M = 1000;
const MODEL_ID = 'home';

function lightsOf(model: RawModel, frame: Frame, shift: Vec3, storeyM: number): ImportedLight[] {
  return model.lights.map((light) => {
    const position = placePoint(light.position, frame, shift);
    if (light.direction) {
      const direction = standUp(light.direction, frame.up);
      return { position, direction, product: direction[2] < -0.99 ? 'downlight-60' : 'track-50' };
    }
    return { position, product: Math.abs(position[2] - storeyM) < 0.15 ? 'ceiling-round' : 'globe-large' };
  });
}

export function placeHome(model: RawModel, choice: HomeChoice): PlacedHome {
  const storeys = measured(model).storeysAlong(upAxisOf(model, 'home', choice));
  const levels = storeys.map((_, i) => `Level ${i + 1}`);
  const level = choice.level === undefined ? 0 : levelIndex(model.file, levels, choice.level);
  const frame = frameOf(model, 'home', choice, level);
  const { min, max } = placedBounds(model, frame);
  const size = sub3(max, min);
  const [floorM, ceilingM] = [storeys[level].floor, storeys[level].ceiling].map(
    (height) => height * frame.metresPerUnit,
  );
  const storeyM = ceilingM - floorM;
  const doubt = scaleDoubt('home', choice, frame, storeyM);
  if (storeyM > PLAN_LIMITS.heightM || Math.max(...size) > WIDEST_M || Math.min(storeyM, size[0], size[1]) < 0.02) {
    const measures = size.map((metres) => Number(metres.toPrecision(3))).join(' × ');
    throw new InputError(
      model.file,
      `read that way it is ${measures} m, an implausible size for a home. Choose another unit or up axis.`,
    );
  }

  const far = Math.max(...min.slice(0, 2).map(Math.abs)) > FAR_M;
  const shift: Vec3 = [far ? -min[0] : 0, far ? -min[1] : 0, -floorM];
  const whole = placeSoup(model.soup, frame, shift);
  const margin = 0.01 * storeyM;
  const soup = storeys.length > 1 ? sliceSoup(whole, -margin, storeyM + margin) : whole;
  const lights = lightsOf(model, frame, shift, storeyM).filter(
    ({ position }) => storeys.length === 1 || (position[2] > 0 && position[2] < storeyM + margin),
  );
  return { model, frame, soup, size, storeyM, levels, level, layout: layoutOf(soup, storeyM), lights, doubt };
}

/** The finish of the room's first chart in a role, which is its largest. The model's own finishes are what is lit. */
function mainFinish({ charts, materials }: StoredMesh, outline: Room['outline'], role: string): Finish | undefined {
  const chart = charts.find((each) => each.role === role && each.faces && containsPoint(outline, each.faces));
  return chart && materials[chart.material].finish;
}

export function importMeshHome(
  home: PlacedHome,
  leaveOpen: readonly ClosingPart[] = [],
  onProgress?: (fractionDone: number) => void,
): ImportedHome {
  const { model, layout, storeyM, lights } = home;
  const first = model.materials.length;
  const closed = joinSoups(home.soup, closingSoup(layout, storeyM, layout.missing, first));
  const mesh = chartMesh(
    splitByRooms(
      closed,
      layout.rooms.map(({ outline }) => outline),
    ),
    [...model.materials, ...CLOSING_MATERIALS],
    {
      roles: new RoleFinder(layout.rooms, storeyM),
      lights: lights.map(({ position }) => position),
      scaffolding: leaveOpen.map((part) => first + CLOSING_PARTS.indexOf(part)),
      onProgress,
    },
  );

  const name = withoutEnding(model.file);
  const plan = emptyPlan(name);
  plan.models.push({
    id: MODEL_ID,
    name,
    mesh: addFile(plan, `${name}.lxm`, encodeMesh(mesh)),
    position: [0, 0, 0],
    rotation: 0,
  });
  plan.rooms = layout.rooms.map(({ outline, height }, i) => {
    const [ceiling, floor, walls] = ['ceiling', 'floor', 'wall'].map(
      (role, k) => mainFinish(mesh, outline, role) ?? CLOSING_MATERIALS[k].finish,
    );
    return { id: `room${i + 1}`, name: `Room ${i + 1}`, outline, height, floor, walls, ceiling, model: MODEL_ID };
  });
  const warnings = [...modelWarnings(model), ...addImportedLights(plan, lights)];
  return { plan: checkPlan(plan, model.file), size: home.size, warnings };
}

/** What the page's preview shows before the import, for where there is none. */
export const placementWarnings = (home: PlacedHome, leaveOpen: readonly ClosingPart[] = []): string[] => [
  ...(home.doubt ? [home.doubt] : []),
  ...otherLevelsWarning(home.levels, home.level),
  ...home.layout.missing.map((part) => {
    const lack = part === 'walls' ? 'The model has open sides' : `The model has no whole ${part}`;
    if (leaveOpen.includes(part)) return `${lack}. Light escapes there, so the lux is lower than in a closed room.`;
    return `${lack}, so ${part === 'walls' ? 'the missing walls were' : 'one was'} added.`;
  }),
];
