import { hasFloor } from '../../advice/floor-area.ts';
import { installedFixtures } from '../../advice/installed.ts';
import type { Plan } from '../../plan/schema.ts';
import { counted } from '../../plan/text.ts';
import type { OpenMatters } from '../../workspace/open-matters.ts';
import type { SideTab } from './layout.ts';

export const GUIDE_STEPS = ['fixture', 'verdict', 'report'] as const;
export type GuideStep = (typeof GUIDE_STEPS)[number];

export interface Advice {
  title: string;
  text: string;
  /** A tab to show, "Light my home", or the end of the guide. */
  action?: SideTab | 'design' | 'finish';
}

/**
 * A home that has just been drawn or imported: it has no lights, or else the user has added none, and those that came
 * with it have no switches or leave half of its rooms dark.
 */
export function awaitsDesign(plan: Plan, hasAddedLight: boolean): boolean {
  const rooms = plan.rooms.filter((room) => !room.roofless && hasFloor(plan, room));
  if (!rooms.length || !plan.fixtures.length) return rooms.length > 0;
  if (hasAddedLight) return false;
  const lit = new Set(installedFixtures(plan).map(({ room }) => room));
  return !plan.switches.length || 2 * rooms.filter((room) => lit.has(room)).length <= rooms.length;
}

export const offerToLight = ({ furniture }: Plan): Advice => ({
  title: 'Next: the lights',
  text: furniture.length
    ? 'Get up to three designs to choose from, with switches and scenes.'
    : 'For the best design, first add your counters, tables and beds in the Home tab.',
  action: 'design',
});

function lastStep(matters: OpenMatters | undefined): Advice {
  if (!matters) return { title: '3 of 3: is it ready?', text: 'Measuring the light…' };
  const { unmet, findings } = matters;
  const title = '3 of 3: not ready yet';
  if (unmet)
    return {
      title,
      text: `${counted(unmet, 'place is', 'places are')} not lit well. The Rooms tab says which, and mends it.`,
      action: 'rooms',
    };
  if (findings)
    return { title, text: `The Checks tab has ${counted(findings, 'thing')} to look at.`, action: 'checks' };
  return {
    title: '3 of 3: hand it over',
    text: 'Export, at the top right, makes the drawings for your electrician.',
    action: 'finish',
  };
}

export function adviceAt(plan: Plan, step: GuideStep, matters: OpenMatters | undefined): Advice {
  if (!plan.rooms.length)
    return { title: 'First, a room', text: 'Draw one, or bring in a file, in the Home tab.', action: 'home' };
  if (step === 'fixture')
    return {
      title: '1 of 3: add a light',
      text: 'Choose one in the Lights tab, then click in a room.',
      action: 'lights',
    };
  if (step === 'verdict')
    return {
      title: '2 of 3: is it enough?',
      text: 'The Rooms tab says whether each room and counter is lit.',
      action: 'rooms',
    };
  return lastStep(matters);
}
