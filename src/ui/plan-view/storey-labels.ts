import { computed } from 'nanostores';
import { flightLineOf } from '../../advice/stairs/flight.ts';
import { wholeLux } from '../../advice/verdict.ts';
import { arrivalOf } from '../../geometry/edits/stairs.ts';
import { gapToOutline } from '../../geometry/solids.ts';
import { shaftsOf } from '../../geometry/voids.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import { stairPath, treadsOf } from '../../plan/treads.ts';
import { add2, along2, lerp2, rotate2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { judgedStairs, stairsInFocus } from '../../workspace/light/verdicts.ts';
import { shownStorey } from '../../workspace/storey.ts';
import { planViewport } from '../../workspace/view/view.ts';
import { bareVoids, voidText } from './annotations.ts';
import { boxOf, type LabelBox, type LabelWish, placeLabels } from './label-layout.ts';
import { lightSpots } from './light-spots.ts';
import { toScreen } from './projection.ts';

// The labels of stairs and voids, which share a small place with each other and with the lights. All in pixels.

export const TAGS_FROM_PX_PER_M = 95;
export const TAG_BESIDE_PX: Vec2 = [14, -12];
const DARK_FROM_PX_PER_M = 40;
const LUX_FROM_PX_PER_M = 90;
/** From an end of the stairs to that end of their arrow. */
export const ARROW_INSET_PX = 12;

/** A place, and then rings about it. */
export const spotsAbout = (place: Vec2): Vec2[] => [
  place,
  ...[15, 30].flatMap((reachPx) =>
    [90, 270, 0, 180].map((deg) => add2(place, rotate2([deg % 180 ? reachPx : 1.6 * reachPx, 0], deg))),
  ),
];

/** Stairs that come up to this storey. Those that arrive under the next flight up would only muddle its symbol. */
export const arrivingStairs = computed(shownStorey, ({ building, storey, stairs }) =>
  building.stairs.filter((flight) => {
    if (arrivalOf(building, flight)?.id !== storey.id) return false;
    const path = stairPath(flight);
    const middle = lerp2(path[Math.floor(path.length / 2) - 1], path[Math.floor(path.length / 2)], 0.4);
    return !stairs.flatMap(treadsOf).some(({ outline }) => gapToOutline(outline, middle) < 1e-3);
  }),
);

export const voidNames = computed([shownStorey, lightSpots], (view, lights) =>
  shaftsOf(view.building)
    .filter(({ hole }) => bareVoids(view).includes(hole))
    .map((shaft) => ({ text: voidText(shaft), at: interiorPoint(shaft.hole.outline, lights) })),
);

/** What the symbols and tags of some lights cover. */
export const boxesOfLights = (places: Vec2[], pixelsPerMetre: number): LabelBox[] =>
  places.flatMap((centre): LabelBox[] => [
    { centre, half: [7, 7] },
    ...(pixelsPerMetre > TAGS_FROM_PX_PER_M ? [boxOf({ text: 'L00' }, add2(centre, TAG_BESIDE_PX))] : []),
  ]);

export const storeyLabels = computed(
  [shownStorey, arrivingStairs, voidNames, judgedStairs, stairsInFocus, lightSpots, planViewport, toScreen],
  (view, arriving, voids, judged, inFocus, lights, { pixelsPerMetre }, project) => {
    const startOf = (text: string, [end, next]: Vec2[]): LabelWish => ({
      text,
      spots: spotsAbout(along2(project(end), unit2(sub2(project(next), project(end))), ARROW_INSET_PX)),
    });
    const verdicts = judged.flatMap(({ stairs, verdict }): LabelWish[] => {
      if (!verdict || !view.stairs.some(({ id }) => id === stairs.id)) return [];
      const dark = pixelsPerMetre > DARK_FROM_PX_PER_M ? (verdict.dark?.positions ?? []) : [];
      const showsLux = pixelsPerMetre > LUX_FROM_PX_PER_M || inFocus.some((each) => each.stairs === stairs);
      return [
        {
          text: 'Too dark',
          spots: [0.25, 0.5, 0.75].flatMap((share) =>
            dark
              .slice(share * dark.length)
              .slice(0, 1)
              .flatMap((place) => spotsAbout(project(place))),
          ),
        },
        {
          text: `${wholeLux(verdict.mean)} lx`,
          spots: showsLux ? spotsAbout(project(flightLineOf(stairs).at(0, 0).point)) : [],
        },
      ];
    });
    const wishes = [
      ...view.stairs.map((flight) => startOf('Up', stairPath(flight))),
      ...arriving.map((flight) => startOf('Down', stairPath(flight).toReversed())),
      ...voids.map(({ text, at }) => ({ text, spots: spotsAbout(project(at)) })),
      ...verdicts,
    ];
    return [...placeLabels(wishes, wishes.length ? boxesOfLights(lights.map(project), pixelsPerMetre) : [])].map(
      ([wish, at]) => ({ text: wish.text, at }),
    );
  },
);
