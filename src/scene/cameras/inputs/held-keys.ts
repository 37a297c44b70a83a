const FIELDS = 'input, textarea, select, [contenteditable]:not([contenteditable="false"])';
const KEYBOARD_WIDGETS = ['dialog', 'alertdialog', 'menu', 'listbox', 'slider', 'tablist', 'tree']
  .map((role) => `[role="${role}"]`)
  .join();

const takesKeys = (target: EventTarget | null): boolean =>
  Boolean((target as Partial<Element> | null)?.closest?.(`${FIELDS}, dialog, ${KEYBOARD_WIDGETS}`));

/**
 * Reports which of the wanted keys are down, whenever that changes. `nameOf` names a wanted key.
 * Keys typed into a field do not count, and none stays down once its release could be missed.
 */
export function watchKeys<Name>(
  nameOf: (event: KeyboardEvent) => Name | undefined,
  onChange: (held: Set<Name>) => void,
  signal: AbortSignal,
): void {
  const held = new Map<string, Name>();
  const report = (): void => onChange(new Set(held.values()));
  const releaseAll = (): void => {
    if (!held.size) return;
    held.clear();
    report();
  };
  const press = (event: KeyboardEvent): void => {
    // macOS sends no keyup while Command is down.
    if (event.metaKey || event.ctrlKey || event.altKey) return releaseAll();
    const name = nameOf(event);
    if (name === undefined || event.defaultPrevented || takesKeys(event.target)) return;
    if (event.key !== 'Shift') event.preventDefault();
    if (held.get(event.code) === name) return;
    held.set(event.code, name);
    report();
  };
  window.addEventListener('keydown', press, { signal });
  window.addEventListener('keyup', ({ code }) => held.delete(code) && report(), { signal, capture: true });
  window.addEventListener('blur', releaseAll, { signal });
  window.addEventListener('contextmenu', releaseAll, { signal });
  window.addEventListener('focusin', ({ target }) => takesKeys(target) && releaseAll(), { signal });
  document.addEventListener('visibilitychange', releaseAll, { signal });
}

/** 1, -1, or 0 when both or neither of two opposite keys are down. */
export const keyAxis = <Name>(held: Set<Name>, plus: Name, minus: Name): number =>
  Number(held.has(plus)) - Number(held.has(minus));
