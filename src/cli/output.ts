export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);

/** Names come from files, and a terminal obeys control characters. */
const asLine = (text: string): string => `${text.replace(/[^\P{Cc}\n]/gu, ' ')}\n`;

export const printLines = (...lines: string[]): void => void process.stdout.write(lines.map(asLine).join(''));

export const printWarning = (text: string): void => void process.stderr.write(asLine(`warning: ${text}`));

export const printError = (text: string): void => void process.stderr.write(asLine(`luxwalk: ${text}`));

/** Runs `work`, showing its progress on standard error when that is a terminal. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress: (fractionDone: number) => void) => Promise<Result>,
): Promise<Result> {
  const show = (text: string): void => void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  show(`${label}…`);
  try {
    return await work((fractionDone) => show(`${label}… ${Math.round(fractionDone * 100)} %`));
  } finally {
    show('');
  }
}
