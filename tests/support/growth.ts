import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Ten times the input may cost "about ten times": this leaves room for noise and for n log n. */
export const MAX_GROWTH = 13;

function heldMb() {
  // Buffers are freed a collection after the objects that own them.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function costOnce(input, work) {
  const beforeMb = heldMb();
  const start = performance.now();
  const result = await work(input);
  const ms = performance.now() - start;
  // Returning the input and the result keeps both alive while memory is counted.
  return { ms, MB: heldMb() - beforeMb, input, result };
}

/**
 * The least time of `work(makeInput(run))`, and the median memory that its result holds. Making the input is not
 * counted. `run` counts from 1, so that an input can be new to every cache.
 */
export async function measureCost(makeInput, work, runs = 5) {
  const costs = [];
  for (let run = 1; run <= runs; run++) {
    costs.push(await costOnce(await makeInput(run), work).then(({ ms, MB }) => ({ ms, MB })));
  }
  return { ms: Math.min(...costs.map(({ ms }) => ms)), MB: median(costs.map(({ MB }) => MB)) };
}

/** Prints two costs from `measureCost` with their ratios, and returns the ratios. */
export function reportGrowth(title, small, large) {
  const ratio = { ms: large.ms / small.ms, MB: large.MB / small.MB };
  const rounded = ({ ms, MB }) => ({ ms: Number(ms.toFixed(1)), MB: Number(MB.toFixed(2)) });
  console.log(title);
  console.table({ small: rounded(small), large: rounded(large), ratio: rounded(ratio) });
  return ratio;
}
