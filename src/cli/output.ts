export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);

export const printLines = (...lines: string[]): void =>
  void process.stdout.write(lines.map((line) => `${line}\n`).join(''));

export const printWarning = (text: string): void => void process.stderr.write(`warning: ${text}\n`);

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
