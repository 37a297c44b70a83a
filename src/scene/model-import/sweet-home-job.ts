import { planSoup } from '../../import/meshes/preview-soups.ts';
import { drawPreview } from '../../import/meshes/preview.ts';
import type { SourceFile } from '../../import/source-file.ts';
import { importSweetHome, storeyNames } from '../../import/sweet-home/home.ts';
import { readSweetHome } from '../../import/sweet-home/read.ts';
import { memoLatest } from '../../plan/memo.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Job } from './jobs.ts';

export function sweetHomeJob(file: SourceFile): Job {
  const home = readSweetHome(file);
  const levels = storeyNames(home);
  const imported = memoLatest((level: string | undefined) => importSweetHome(home, level));
  return {
    opened: { kind: 'sweet-home' },
    summarise({ level, turnDeg }) {
      const { plan, size, warnings } = imported(level);
      const { soup, materials } = planSoup(plan);
      return {
        preview: drawPreview(soup, materials, turnDeg),
        size,
        heightM: size[2],
        levels,
        level,
        missing: [],
        roomAreasM2: plan.rooms.map(({ outline }) => polygonArea(outline)),
        lights: plan.fixtures.length,
        warnings,
      };
    },
    finish: ({ level }) => ({ home: imported(level) }),
  };
}
