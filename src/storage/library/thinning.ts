import type { Version } from './entry.ts';

const MINUTE_MS = 60_000;
const ALWAYS_KEPT = 5;
const MAX_LANDMARKS = 20;

/** Of each of the latest `count` periods in which something was saved, the last save stays. */
const TIERS = [
  { periodMs: MINUTE_MS, count: 10 },
  { periodMs: 10 * MINUTE_MS, count: 6 },
  { periodMs: 60 * MINUTE_MS, count: 12 },
  { periodMs: 24 * 60 * MINUTE_MS, count: 20 },
];

/** The versions worth keeping: many recent ones, fewer old ones, the landmarks and the first. Newest first, in and out. */
export function thinVersions(versions: readonly Version[]): Version[] {
  const landmarks = versions.filter((version) => version.landmark).slice(0, MAX_LANDMARKS);
  const kept = new Set([...versions.slice(0, ALWAYS_KEPT), ...landmarks, versions.at(-1)]);
  for (const { periodMs, count } of TIERS) {
    const periodOf = (version: Version): number => Math.floor(version.savedAt / periodMs);
    const lastOfPeriod = versions.filter((version, i) => i === 0 || periodOf(version) !== periodOf(versions[i - 1]));
    for (const version of lastOfPeriod.slice(0, count)) kept.add(version);
  }
  return versions.filter((version) => kept.has(version));
}
