import { clockText, dayText, localTimeOf, MINUTES_IN_DAY, seasonDays } from '../../../daylight/clock.ts';
import { SKIES } from '../../../plan/records/daylight.ts';
import { changeMoment, closeBlinds, dragHour, showDaylight } from '../../../workspace/daylight.ts';
import { capitalised } from '../../../workspace/describe.ts';
import { editor, plan } from '../../../workspace/document.ts';
import type { Choice, Group } from '../page.ts';

const HOUR_STEP_MINUTES = 15;

/** A column for the page of scenes; none for a plan with no site. */
export function daylightColumn(): Group[] {
  const { site, daylight, openings, rooflights } = plan.get();
  if (!site) return [];
  const blinds = [...openings, ...rooflights].flatMap(({ blind }) => blind ?? []);
  const switches: Choice[] = [
    { label: 'Daylight', checked: Boolean(daylight), set: showDaylight },
    ...(blinds.length
      ? [{ label: 'Curtains closed', checked: blinds.every(({ closed }) => closed), set: closeBlinds }]
      : []),
  ];
  const first: Group = { kind: 'checkbox', heading: 'Day or night', rows: switches };
  if (!daylight) return [first];
  const { date, minutes } = localTimeOf(daylight.time);
  const hour = {
    label: 'Hour',
    text: clockText(minutes),
    value: minutes,
    min: 0,
    max: MINUTES_IN_DAY - HOUR_STEP_MINUTES,
    step: HOUR_STEP_MINUTES,
    set: dragHour,
    release: () => editor.endGesture(),
  };
  const days = Object.values(seasonDays(site.latitude, date.slice(0, 4)));
  const skies = SKIES.map((sky) => ({
    label: capitalised(sky),
    checked: sky === daylight.sky,
    set: () => changeMoment({ sky }),
  }));
  return [
    first,
    { kind: 'slider', heading: 'Hour', rows: [hour] },
    { kind: 'radio', heading: 'Sky', rows: skies },
    {
      kind: 'radio',
      heading: 'Day',
      rows: days.map((day) => ({
        label: dayText(day),
        checked: day === date,
        set: () => changeMoment({ date: day }),
      })),
    },
  ];
}
