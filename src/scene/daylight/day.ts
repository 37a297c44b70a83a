import type { Effect } from '@babylonjs/core/Materials/effect.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { sunCctK } from '../../daylight/lights.ts';
import { skyAt } from '../../daylight/sky.ts';
import { buildGeometry } from '../../geometry/build.ts';
import type { Cutaway } from '../../geometry/cutaway.ts';
import { tracedSurfaces } from '../../geometry/obstacles.ts';
import { envelopeOf, isSealed } from '../../geometry/rooms/envelope.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import { cctToRgb, scaleRgb } from '../../photometry/color.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Moment } from '../../plan/records/daylight.ts';
import type { Site } from '../../plan/records/site.ts';
import type { Plan } from '../../plan/schema.ts';
import { exposureGain } from '../../workspace/view/exposure.ts';
import { isClearPane, type OutdoorLight, Outdoors } from './outdoors.ts';
import { SunShadow } from './sun-shadow.ts';

const withOpenPanes = memoByRecord((cutaway: Cutaway): Cutaway => ({
  ...cutaway,
  hides: (surface) => isClearPane(surface) || cutaway.hides(surface),
}));

/** The part of the picture that exists by day only: the sun's beam, and the outdoors. */
export class Day {
  readonly shadow: SunShadow;
  private readonly outdoors: Outdoors;
  private light!: Pick<OutdoorLight, 'sky' | 'kind' | 'beamLux'>;
  private sealedRooms = new Set<RoomId>();

  constructor(scene: Scene, mapSize: number) {
    const shadow = (this.shadow = new SunShadow(scene, mapSize));
    this.outdoors = new Outdoors(scene, () => ({ ...this.light, shadow, exposureGain: exposureGain.get() }));
  }

  /** Call it before each frame. It returns the cut-away with the clear panes left out too. */
  follow(plan: Plan, site: Site, moment: Moment, cutaway: Cutaway, isInside: boolean): Cutaway {
    const sky = skyAt(moment, site);
    const [surfaces, { bounds }] = [tracedSurfaces(plan), buildGeometry(plan)];
    this.light = { sky, kind: moment.sky, beamLux: scaleRgb(cctToRgb(sunCctK(sky)), sky.sunLux) };
    this.sealedRooms = new Set(plan.rooms.filter(isSealed).map(({ id }) => id));
    this.shadow.follow(surfaces, bounds, envelopeOf(plan), sky);
    this.outdoors.show(surfaces, bounds, site.facade, isInside ? undefined : cutaway);
    return withOpenPanes(cutaway);
  }

  /** Sets the uniforms of `sunlight.glsl`. */
  bindSunlight(effect: Effect, roomId: RoomId): void {
    this.shadow.bind(effect);
    effect.setFloat4('beam', ...this.light.beamLux, Number(!this.sealedRooms.has(roomId)));
  }

  /** Until the next `follow`. */
  hide(): void {
    this.outdoors.hide();
  }

  dispose(): void {
    this.outdoors.dispose();
    this.shadow.dispose();
  }
}
