import { buildGeometry } from '../../geometry/build.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { RecordRef } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { type Location, locate } from '../locate.ts';
import { faultOf } from './faults.ts';

/** Heights are above the floor of `storey`. */
export interface SetOut {
  storey: Storey;
  location: Location;
  /** Why it cannot be installed as it is drawn. */
  fault: string | undefined;
}

export function setOut(plan: StoreyView, ref: RecordRef, point: Vec3, heightM = point[2]): SetOut {
  const location = locate(plan, buildGeometry(plan), point);
  return { storey: plan.storey, location, fault: faultOf(plan.building, ref, location, heightM) };
}
