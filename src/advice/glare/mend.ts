import { aimOf } from '../../geometry/light-sources.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { type Mend, mendBy } from '../checks/mend.ts';
import { installedFixtures } from '../installed.ts';
import { glareSourcesOf } from './seen-lamps.ts';
import { type Gaze, glareSum } from './ugr.ts';

/** Less than this is not worth a change of aim: it takes about 5 off the lamp's UGR. */
const WORTHWHILE_SHARE = 0.25;

/** Points an aimed spot straight down, if that takes most of its glare away. Other lamps need moving or a shade. */
export function glareMend(plan: Plan, gaze: Gaze, fixtureId: string): Mend | undefined {
  const item = installedFixtures(plan).find(({ fixture }) => fixture.id === fixtureId);
  if (!item || !item.fixture.tilt || !['track', 'surface'].includes(item.luminaire.body ?? '')) return undefined;
  const { fixture, luminaire, source } = item;
  const { luminous } = resolveLuminaire(plan, luminaire);
  const down = source.emitters.map((emitter) => ({ ...emitter, ...aimOf({ ...fixture, tilt: 0 }) }));
  const [before, after] = [source, { ...source, emitters: down }].map((light) =>
    glareSum(gaze, glareSourcesOf(light, luminous, gaze.eye)),
  );
  return after < WORTHWHILE_SHARE * before
    ? mendBy(`Point ${fixture.tag} down`, { list: 'fixtures', id: fixtureId, fields: { tilt: 0 } })
    : undefined;
}
