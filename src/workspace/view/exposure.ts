import { atom, computed } from 'nanostores';
import { sourceWeightRgb } from '../../geometry/light-sources.ts';
import { isSheltered } from '../../geometry/shell/glazing.ts';
import { cctToRgb, luminance, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { type Ambient, ambientSum, estimateAmbient, estimateDaylight } from '../../solver/bake/ambient.ts';
import { exposureFactor, meterEv100 } from '../../solver/bake/metering.ts';
import { shownPlan } from '../document.ts';
import { daylights, roomGraph, sources } from '../home.ts';
import { inVr, viewMode, viewpoint } from './view.ts';

/** A camera's exposure value at ISO 100. Null is automatic; lock it to compare two designs fairly. */
export const lockedEv100 = atom<number | null>(null);
/** Stops added to the automatic exposure. */
export const brightenStops = atom(0);
/** Light of this colour temperature looks white, where lamps give all of it. */
export const whiteBalanceK = atom(3500);
/** How far the eye still is from having adapted to the room that it has walked into. */
export const adaptationLagStops = atom(0);

const circuits = computed(shownPlan, (plan) => plan.circuits);
const maintenanceFactor = computed(shownPlan, (plan) => plan.maintenanceFactor);

const dayAmbientLux = computed([roomGraph, daylights], estimateDaylight);

/** An estimate of each room's reflected lux, by day too, as the circuits are dimmed now. */
export const roomAmbientLux = computed(
  [roomGraph, sources, dayAmbientLux, circuits, maintenanceFactor],
  (graph, lights, day) =>
    ambientSum(
      estimateAmbient(graph, lights, (source) => sourceWeightRgb(shownPlan.get(), source)),
      day,
    ),
);

const fullAmbientLux = computed([roomGraph, sources, dayAmbientLux, maintenanceFactor], (graph, lights, day, factor) =>
  ambientSum(
    estimateAmbient(graph, lights, () => [factor, factor, factor]),
    day,
  ),
);

/** The room that the viewer stands in; undefined in the views from outside. */
export const viewerRoomId = computed([roomGraph, viewMode, inVr, viewpoint], (graph, mode, immersed, { eye }) =>
  mode === 'walk' || immersed ? graph.roomAt(eye, 0.3)?.room.id : undefined,
);

/** What automatic exposure chooses in a room, or for the whole home. */
export const meteredEv100 = (roomId: string | undefined): number =>
  meterEv100(shownPlan.get().rooms, fullAmbientLux.get(), roomAmbientLux.get(), roomId) - brightenStops.get();

export const ev100 = computed(
  [lockedEv100, viewerRoomId, adaptationLagStops, fullAmbientLux, roomAmbientLux, brightenStops],
  (locked, roomId, lag) => locked ?? meteredEv100(roomId) + lag,
);

/** What looks white where daylight gives all of the light. */
const DAY_WHITE_K = 6000;

/** Like an eye, the balance goes over to daylight as that takes over: in the viewer's room, or else in the whole home. */
const seenWhiteK = computed([whiteBalanceK, dayAmbientLux, roomAmbientLux, viewerRoomId], (lampK, day, all, roomId) => {
  const seen = (ambient: Ambient): number =>
    [...ambient].reduce(
      (sum, [id, rgb]) =>
        sum +
        (id === roomId || (roomId === undefined && isSheltered(roomGraph.get().volumes.get(id)?.room))
          ? luminance(rgb)
          : 0),
      0,
    );
  const dayShare = day.size ? seen(day) / (seen(all) || 1) : 0;
  return dayShare ? 1 / ((1 - dayShare) / lampK + dayShare / DAY_WHITE_K) : lampK;
});

/** Multiplies luminance in cd/m² before `toneMap`: exposure and white balance together. */
export const exposureGain = computed([ev100, seenWhiteK], (ev, kelvin): Rgb => {
  const white = cctToRgb(kelvin);
  const balance: Rgb = [1 / white[0], 1 / white[1], 1 / white[2]];
  return scaleRgb(balance, exposureFactor(ev));
});
