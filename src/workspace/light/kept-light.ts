import type { Keeper } from '../../solver/keeper.ts';
import { LightCache } from '../../storage/light-cache.ts';
import { pageStatus } from '../status.ts';
import { SOLVER_BUILD } from './solver-pool.ts';

let cache: LightCache | undefined;

/** None under the development server, whose scripts change and keep their names. */
export function lightCache(): Keeper | undefined {
  if (cache || !import.meta.env.PROD) return cache;
  const opened = (cache = new LightCache(SOLVER_BUILD));
  pageStatus.listen((status) => status === 'ready' && void opened.flush());
  return opened;
}
