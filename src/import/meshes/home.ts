import { roundToMm } from '../../plan/units.ts';
import type { Storey } from './storeys.ts';
import { encodeMesh, type StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { addFile } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { checkPlan } from '../../plan/parse.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Room } from '../../plan/records/room.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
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
  /** Of its floor, above the lowest one. */
  elevation: number;
  layout: Layout;
  lights: ImportedLight[];
  /** Why the scale should be checked, if it should. */
  doubt: string | undefined;
}

/** Survey coordinates put a home kilometres from the origin, where single precision fails. */
const FAR_M = 200;
const WIDEST_M = 1000;
const MODEL_ID = 'home';
/** A storey is cut from the model this share of its height beyond its floor and its ceiling. */
const SLICE_MARGIN = 0.01;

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

const storeysIn = (model: RawModel, choice: HomeChoice): Storey[] =>
  measured(model).storeysAlong(upAxisOf(model, 'home', choice));
const levelNames = (storeys: Storey[]): string[] => storeys.map((_, i) => `Level ${i + 1}`);

/** The chosen storey, or the lowest. */
export function placeHome(model: RawModel, choice: HomeChoice): PlacedHome {
  const level =
    choice.level === undefined ? 0 : levelIndex(model.file, levelNames(storeysIn(model, choice)), choice.level);
  return placeStorey(model, choice, frameOf(model, 'home', choice, level), level);
}

/** The chosen storey, or all from the lowest up, at the lowest one's scale. */
export function placeStoreys(model: RawModel, choice: HomeChoice): PlacedHome[] {
  const homes = [placeHome(model, choice)];
  for (let level = 1; choice.level === undefined && level < homes[0].levels.length; level++) {
    const [home, below] = [placeStorey(model, choice, homes[0].frame, level), homes[level - 1]];
    // Where one face is both a ceiling and the floor over it, each storey has a copy, and the two may not coincide.
    const clearM = below.elevation + below.storeyM + 1.1 * SLICE_MARGIN * (below.storeyM + home.storeyM);
    homes.push({ ...home, elevation: roundToMm(Math.max(home.elevation, clearM)) });
  }
  return homes;
}

function placeStorey(model: RawModel, choice: HomeChoice, frame: Frame, level: number): PlacedHome {
  const storeys = storeysIn(model, choice);
  const levels = levelNames(storeys);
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
  const margin = SLICE_MARGIN * storeyM;
  const soup = storeys.length > 1 ? sliceSoup(whole, -margin, storeyM + margin) : whole;
  const lights = lightsOf(model, frame, shift, storeyM).filter(
    ({ position }) => storeys.length === 1 || (position[2] > 0 && position[2] < storeyM + margin),
  );
  const elevation = roundToMm(floorM - storeys[0].floor * frame.metresPerUnit);
  return {
    model,
    frame,
    soup,
    size,
    storeyM,
    levels,
    level,
    elevation,
    layout: layoutOf(soup, storeyM),
    lights,
    doubt,
  };
}

/** The finish of the room's first chart in a role, which is its largest. The model's own finishes are what is lit. */
function mainFinish({ charts, materials }: StoredMesh, outline: Room['outline'], role: string): Finish | undefined {
  const chart = charts.find((each) => each.role === role && each.faces && containsPoint(outline, each.faces));
  return chart && materials[chart.material].finish;
}

function addStorey(
  plan: Plan,
  home: PlacedHome,
  leaveOpen: readonly ClosingPart[],
  onProgress: (fractionDone: number) => void,
): ImportedLight[] {
  const { model, layout, storeyM, lights, levels, level, elevation } = home;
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

  const placed = levels.length > 1 ? { storey: `storey${level + 1}` } : {};
  if (placed.storey) plan.storeys.push({ id: placed.storey, name: levels[level], elevation });
  const id = plan.models.length ? `${MODEL_ID}${level + 1}` : MODEL_ID;
  const name = placed.storey ? `${plan.name}, ${levels[level]}` : plan.name;
  plan.models.push({
    id,
    name,
    ...placed,
    mesh: addFile(plan, `${name}.lxm`, encodeMesh(mesh)),
    position: [0, 0, 0],
    rotation: 0,
  });
  for (const { outline, height } of layout.rooms) {
    const [ceiling, floor, walls] = ['ceiling', 'floor', 'wall'].map(
      (role, k) => mainFinish(mesh, outline, role) ?? CLOSING_MATERIALS[k].finish,
    );
    const number = plan.rooms.length + 1;
    plan.rooms.push({
      id: `room${number}`,
      name: `Room ${number}`,
      ...placed,
      outline,
      height,
      floor,
      walls,
      ceiling,
      model: id,
    });
  }
  return lights.map((light) => ({ ...light, ...placed }));
}

const STOREYS_APART =
  'Each storey is cut from the model and lit on its own. Light through a stairwell is not counted, and the stairs in the model cannot be climbed.';

/** One storey of a model, or several. */
export function importMeshHome(
  placed: PlacedHome | PlacedHome[],
  leaveOpen: readonly ClosingPart[] = [],
  onProgress?: (fractionDone: number) => void,
): ImportedHome {
  const homes = [placed].flat();
  const { model, size } = homes[0];
  const plan = emptyPlan(withoutEnding(model.file));
  const lights = homes.flatMap((home, i) =>
    addStorey(plan, home, leaveOpen, (fraction) => onProgress?.((i + fraction) / homes.length)),
  );
  const warnings = [
    ...(homes.length > 1 ? [STOREYS_APART] : []),
    ...modelWarnings(model),
    ...addImportedLights(plan, lights),
  ];
  return { plan: checkPlan(plan, model.file), size, warnings };
}

/** What the page's preview shows before the import, for where there is none. */
export function placementWarnings(placed: PlacedHome | PlacedHome[], leaveOpen: readonly ClosingPart[] = []): string[] {
  const homes = [placed].flat();
  const lacking = homes.flatMap(({ layout, levels, level }) =>
    layout.missing.map((part) => {
      const lack = `${homes.length > 1 ? levels[level] : 'The model'} has ${part === 'walls' ? 'open sides' : `no whole ${part}`}`;
      if (leaveOpen.includes(part)) return `${lack}. Light escapes there, so the lux is lower than in a closed room.`;
      return `${lack}, so ${part === 'walls' ? 'the missing walls were' : 'one was'} added.`;
    }),
  );
  const doubt = homes.find((home) => home.doubt)?.doubt;
  return [
    ...(doubt ? [doubt] : []),
    ...(homes.length > 1 ? [] : otherLevelsWarning(homes[0].levels, homes[0].level)),
    ...lacking,
  ];
}
