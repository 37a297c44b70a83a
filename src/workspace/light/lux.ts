import { atom } from 'nanostores';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { joinProbes, meterProbes, packProbes, type Probes, splitValues } from '../../solver/probes.ts';
import { roomGrid, roomStatistics, type Statistics } from '../../solver/room-grid.ts';
import { sky } from '../home.ts';
import { fromActiveStorey } from '../storey.ts';
import { LuxWatch, type LuxListener } from './lux-watch.ts';

/** By room id. Like the atoms below, it follows the shown plan and keeps its last value until the next is known. */
export const roomLux = atom<ReadonlyMap<string, Statistics>>(new Map());
/** The points behind `roomLux`. */
export const roomGrids = atom<{ roomId: string; room: Room; solved: Plan; probes: Probes; lux: Float32Array }[]>([]);
/** By room id, the daylight at the same points. The verdicts on lamps leave it out. */
export const daylightGrids = atom<ReadonlyMap<string, Float32Array>>(new Map());
/** By meter id. */
export const meterLux = atom<ReadonlyMap<string, number>>(new Map());
/** At the spot that `pointAt` was last given. */
export const spotLux = atom<number | null>(null);

/** Calls `listener` with the lux at some probes, now and after every edit, until the returned function is called. */
export function watchLux(probesOf: (plan: Plan) => Probes, listener: LuxListener): () => void {
  const watch = new LuxWatch(probesOf, listener);
  return () => watch.stop();
}

let spot: Probes = packProbes([]);
let spotWatch: LuxWatch | undefined;

/** Measures at a spot on a surface of the active storey, or nowhere. */
export function pointAt(point: { position: Vec3; normal: Vec3 } | null): void {
  spot = packProbes(point ? [{ ...point, position: fromActiveStorey(point.position) }] : []);
  if (!point) spotLux.set(null);
  else if (spotWatch) spotWatch.refresh();
  else spotWatch = new LuxWatch(() => spot, showSpot, 'pointer');
}

const showSpot: LuxListener = (lux) => spotLux.set(spot.length && lux.length ? lux[0] : null);

const setsOf = (plan: Plan): Probes[] => [...plan.rooms.map((room) => roomGrid(plan, room)), meterProbes(plan)];

function showRooms(lux: Float32Array, _direct: Float32Array, plan: Plan): void {
  const sets = setsOf(plan);
  const values = splitValues(lux, sets);
  roomGrids.set(
    plan.rooms.map((room, i) => ({ roomId: room.id, room, solved: plan, probes: sets[i], lux: values[i] })),
  );
  roomLux.set(new Map(plan.rooms.map((room, i) => [room.id, roomStatistics(room, values[i])])));
  meterLux.set(new Map(plan.meters.map((meter, i) => [meter.id, values[plan.rooms.length][i]])));
}

const gridsOf = (plan: Plan): Probes[] => plan.rooms.map((room) => roomGrid(plan, room));

function showDaylight(lux: Float32Array, _direct: Float32Array, plan: Plan): void {
  daylightGrids.set(new Map(splitValues(lux, gridsOf(plan)).map((values, i) => [plan.rooms[i].id, values])));
}

/** Starts following the shown plan, and returns the function that stops it. */
export function startLux(): () => void {
  const stopLamps = watchLux((plan) => joinProbes(setsOf(plan)), showRooms);
  let byDay: LuxWatch | undefined;
  const stopListening = sky.subscribe((now) => {
    if (now) return void (byDay ??= new LuxWatch((plan) => joinProbes(gridsOf(plan)), showDaylight, 'daylight'));
    byDay?.stop();
    byDay = undefined;
    daylightGrids.set(new Map());
  });
  return () => {
    stopLamps();
    stopListening();
    byDay?.stop();
  };
}
