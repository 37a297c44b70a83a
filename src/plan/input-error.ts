/** A fault in what the user gave us. Its message is shown as it is: `file: place: cause`. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly file: string,
    readonly reason: string,
    readonly place?: string,
  ) {
    super([file, place, reason].filter(Boolean).join(': '));
  }
}

/** By name, so that one which has crossed from a worker still counts. */
export const isInputError = (error: unknown): error is Error => error instanceof Error && error.name === 'InputError';

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
