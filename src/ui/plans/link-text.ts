import { counted } from '../../plan/text.ts';
import { linkRole, type LinkState, otherVersionText } from '../../workspace/link/link.ts';

export function linkText(state: LinkState): string {
  const host = linkRole === 'host';
  switch (state.kind) {
    case 'unpaired':
      return 'Not paired yet.';
    case 'connecting':
      return 'Connecting… Edits made meanwhile are kept, and catch up by themselves.';
    case 'blocked':
      return host
        ? 'Something in this browser, such as an extension or a proxy, blocks the live link. Try another browser.'
        : 'This browser opens the page but refuses the live link, as Safari can with a certificate that your computer made itself. Download the plan on the desktop, send the file to this device, and open it here.';
    case 'waiting':
      return host ? 'Waiting for a headset.' : 'Paired. Open Luxwalk on the desktop to see its plan here.';
    case 'linked':
      return `Linked to ${host ? counted(state.devices, 'device') : 'the desktop'}. Edits flow both ways.`;
    case 'otherVersion':
      return otherVersionText(state.older);
    case 'aside':
      return host ? 'Another tab has taken over the link.' : 'You have opened a plan that the desktop does not share.';
  }
}
