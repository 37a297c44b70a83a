import { InvalidArgumentError, Option } from 'commander';

/** In any letter case. */
export function oneOf<Choice extends string>(choices: readonly Choice[], text: string): Choice {
  const choice = choices.find((name) => name.toLowerCase() === text.trim().toLowerCase());
  if (choice) return choice;
  throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
}

export const choiceOption = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices).argParser((text) => oneOf(choices, text));
