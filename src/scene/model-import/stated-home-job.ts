import ifcWasm from 'web-ifc/web-ifc.wasm?url';
import { planSoup } from '../../import/meshes/preview-soups.ts';
import { drawPreview } from '../../import/meshes/preview.ts';
import type { SourceFile, StatedFormat } from '../../import/source-file.ts';
import { readStatedHome } from '../../import/stated-home.ts';
import { memoLatest } from '../../plan/memo.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Job } from './jobs.ts';

export async function statedHomeJob(file: SourceFile, format: StatedFormat): Promise<Job> {
  const home = await readStatedHome(file, format, ifcWasm);
  const levels = home.storeyNames;
  const imported = memoLatest((level: string | undefined) => home.imported(level));
  return {
    opened: { kind: 'stated-home' },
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
