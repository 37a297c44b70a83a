type Named = readonly { name?: string }[];

export const isNameTaken = (name: string, records: Named): boolean => records.some((record) => record.name === name);

/** "Room 3", with the first number from `first` on that none of the records has. */
export function numberedName(base: string, records: Named, first = 1): string {
  const taken = new Set(records.map(({ name }) => name));
  let number = first;
  while (taken.has(`${base} ${number}`)) number++;
  return `${base} ${number}`;
}

/** The name itself, or with a number if it is taken. */
export const freeName = (name: string, records: Named): string =>
  isNameTaken(name, records) ? numberedName(name, records, 2) : name;
