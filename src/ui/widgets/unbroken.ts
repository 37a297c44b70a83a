/** Keeps each figure on one line with its unit. */
export const unbroken = (text: string): string => text.replace(/(\d) (%|lx|lm|K|W|m)(?!\w)/g, '$1\u00a0$2');
