import { nameOf } from '../../../plan/lookup.ts';
import { plan } from '../../../workspace/document.ts';
import { activeSceneId, fadeToScene } from '../../../workspace/scenes.ts';
import type { Page } from '../page.ts';
import { daylightColumn } from './daylight.ts';

export function scenesPage(): Page {
  const rows = plan.get().scenes.map((scene) => ({
    label: nameOf(scene),
    checked: scene.id === activeSceneId.get(),
    set: () => fadeToScene(scene.id),
  }));
  const daylight = daylightColumn();
  return {
    columns: [[{ kind: 'radio', heading: 'Light scenes', rows }], ...(daylight.length ? [daylight] : [])],
    hint: rows.length
      ? 'A scene sets every circuit at once.'
      : 'No scenes yet. Save one on the desktop, beside the dimmers.',
  };
}
