import { spawnSync } from 'node:child_process';
import { cliPath } from './cli.ts';

// On Linux `maxRSS` starts at the parent's size, and the kernel's own mark does not.
const REPORT_PEAK = `import { readFileSync, writeSync } from 'node:fs';
process.on('exit', () => {
  const status = process.platform === 'linux' ? readFileSync('/proc/self/status', 'utf8') : '';
  writeSync(3, String((/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024));
});`;

/** Runs the built command line with a cap on its heap. `peakMb` is of the whole process, buffers included. */
export function luxwalkWithin(heapMb: number, ...args: string[]) {
  const flags = [`--max-old-space-size=${heapMb}`, `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`];
  const { status, stdout, stderr, output } = spawnSync(process.execPath, [...flags, cliPath, ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr, peakMb: parseFloat(output[3]!) };
}
