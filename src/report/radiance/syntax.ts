export const numbers = (values: readonly number[]): string =>
  values.map((value) => (Math.abs(value) < 1e-12 ? 0 : Number(value.toPrecision(9)))).join(' ');

/** Radiance runs any line that starts with "!", so a user's text must never begin a new one. */
export const comment = (text: string): string => `# ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').slice(0, 200)}`;

const NUMBERS_PER_LINE = 24;

export function primitive(modifier: string, type: string, name: string, reals: number[], words: string[] = []): string {
  const lines = [];
  for (let i = 0; i < reals.length; i += NUMBERS_PER_LINE) lines.push(numbers(reals.slice(i, i + NUMBERS_PER_LINE)));
  return `${modifier} ${type} ${name} ${[words.length, ...words].join(' ')} 0 ${reals.length} ${lines.join('\n')}`;
}
