import { atom, computed } from 'nanostores';
import { sourceWeightRgb } from '../../geometry/light-sources.ts';
import { cctToRgb, scaleRgb, type Rgb } from '../../photometry/color.ts';
import { estimateAmbient } from '../../solver/bake/ambient.ts';
import { exposureFactor, meterEv100 } from '../../solver/bake/metering.ts';
import { shownPlan } from '../document.ts';
import { roomGraph, sources } from '../home.ts';
import { inVr, viewMode, viewpoint } from './view.ts';

/** A camera's exposure value at ISO 100. Null is automatic; lock it to compare two designs fairly. */
export const lockedEv100 = atom<number | null>(null);
/** Stops added to the automatic exposure. */
export const brightenStops = atom(0);
/** Light of this colour temperature looks white. */
export const whiteBalanceK = atom(3500);
/** How far the eye still is from having adapted to the room that it has walked into. */
export const adaptationLagStops = atom(0);

const circuits = computed(shownPlan, (plan) => plan.circuits);
const maintenanceFactor = computed(shownPlan, (plan) => plan.maintenanceFactor);

/** An estimate of each room's reflected lux, as the circuits are dimmed now. */
export const roomAmbientLux = computed([roomGraph, sources, circuits, maintenanceFactor], (graph, lights) =>
  estimateAmbient(graph, lights, (source) => sourceWeightRgb(shownPlan.get(), source)),
);
const fullAmbientLux = computed([roomGraph, sources, maintenanceFactor], (graph, lights, factor) =>
  estimateAmbient(graph, lights, () => [factor, factor, factor]),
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

/** Multiplies luminance in cd/m² before `toneMap`: exposure and white balance together. */
export const exposureGain = computed([ev100, whiteBalanceK], (ev, kelvin): Rgb => {
  const white = cctToRgb(kelvin);
  const balance: Rgb = [1 / white[0], 1 / white[1], 1 / white[2]];
  return scaleRgb(balance, exposureFactor(ev));
});
