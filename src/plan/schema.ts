import * as z from 'zod';
import { alternativeSchema } from './records/alternative.ts';
import { circuitSchema } from './records/circuit.ts';
import { costsSchema } from './records/costs.ts';
import { daylightSchema } from './records/daylight.ts';
import { droppedCeilingSchema } from './records/dropped-ceiling.ts';
import { embeddedFileSchema } from './records/embedded-file.ts';
import { fraction, record } from './records/fields.ts';
import { fixtureSchema } from './records/fixture.ts';
import { furnitureSchema } from './records/furniture.ts';
import { guidanceSchema } from './records/guidance.ts';
import { keepOutSchema } from './records/keep-out.ts';
import { lightSceneSchema } from './records/light-scene.ts';
import { luminaireSchema } from './records/luminaire.ts';
import { markerSchema } from './records/marker.ts';
import { meterSchema } from './records/meter.ts';
import { modelSchema } from './records/model.ts';
import { openingSchema } from './records/opening.ts';
import { outletSchema } from './records/outlet.ts';
import { reportSettingsSchema } from './records/report-settings.ts';
import { roomSchema } from './records/room.ts';
import { savedViewSchema } from './records/saved-view.ts';
import { obstacleSchema, rooflightSchema, siteSchema, statedSiteSchema } from './records/site.ts';
import { stairsSchema } from './records/stairs.ts';
import { storeySchema } from './records/storey.ts';
import { switchSchema } from './records/switch.ts';
import { taskAreaSchema, verticalAreaSchema } from './records/task-area.ts';
import { trackSchema } from './records/track.ts';
import { underlaySchema } from './records/underlay.ts';
import { voidSchema } from './records/void.ts';
import { wallSchema } from './records/wall.ts';

export const PLAN_FORMAT = 'luxwalk-plan';
export const PLAN_VERSION = 2;

const list = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> => z.array(item).default([]);

const lists = {
  storeys: list(storeySchema),
  rooms: list(roomSchema),
  walls: list(wallSchema),
  openings: list(openingSchema),
  droppedCeilings: list(droppedCeilingSchema),
  voids: list(voidSchema),
  rooflights: list(rooflightSchema),
  obstacles: list(obstacleSchema),
  stairs: list(stairsSchema),
  furniture: list(furnitureSchema),
  models: list(modelSchema),
  luminaires: list(luminaireSchema),
  circuits: list(circuitSchema),
  fixtures: list(fixtureSchema),
  outlets: list(outletSchema),
  tracks: list(trackSchema),
  switches: list(switchSchema),
  scenes: list(lightSceneSchema),
  meters: list(meterSchema),
  taskAreas: list(taskAreaSchema),
  verticalAreas: list(verticalAreaSchema),
  keepOuts: list(keepOutSchema),
  markers: list(markerSchema),
  views: list(savedViewSchema),
  underlays: list(underlaySchema),
  alternatives: list(alternativeSchema),
  files: list(embeddedFileSchema),
};

export const planSchema = record({
  format: z.literal(PLAN_FORMAT),
  version: z.literal(PLAN_VERSION),
  name: z.string().default('Untitled plan'),
  maintenanceFactor: fraction.default(0.8),
  /** How lengths are shown. They are always stored in metres. */
  units: z.enum(['metric', 'imperial']).default('metric'),
  /** The number of the highest tag that was deleted or retyped. New fixtures are numbered from above it. */
  retiredTag: z.int().min(0).max(999_999_999).optional(),
  site: siteSchema.optional(),
  statedSite: statedSiteSchema.optional(),
  daylight: daylightSchema.optional(),
  costs: costsSchema.optional(),
  guidance: guidanceSchema.optional(),
  report: reportSettingsSchema.optional(),
  ...lists,
});

/** Treated as immutable: an unchanged list or record keeps its identity from one version to the next. */
export type Plan = z.infer<typeof planSchema> & {
  /** `spansStoreys` is never set. As a type, it keeps a whole plan's rooms from what takes only one storey's. */
  rooms: { spansStoreys?: boolean };
};
export type Units = Plan['units'];
export type ListName = keyof typeof lists;
export type RecordOf<List extends ListName> = Plan[List][number];
export const LIST_NAMES = Object.keys(lists) as ListName[];

export interface RecordRef {
  list: ListName;
  id: string;
}

export const emptyPlan = (name?: string): Plan =>
  planSchema.parse({ format: PLAN_FORMAT, version: PLAN_VERSION, name });
