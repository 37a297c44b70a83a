import * as z from 'zod';
import { id, name, point3, record, storey } from './fields.ts';

/** A place pinned in VR, to come back to on the desktop. */
export const markerSchema = record({ id, name, storey, position: point3 });
export type Marker = z.infer<typeof markerSchema>;
