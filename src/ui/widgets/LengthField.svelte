<script lang="ts" module>
  export const LENGTH_EXAMPLES = `Type a length, such as 2.4, 240 cm or 7' 10".`;
</script>

<script lang="ts">
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { formatLength, parseLength } from '../../plan/units.ts';
  import { units } from '../../workspace/home.ts';
  import ParsedField from './ParsedField.svelte';

  /** Values are metres; the field shows and reads the plan's units. */
  interface Props {
    label: string;
    hideLabel?: boolean;
    value: number | undefined;
    min?: number;
    max?: number;
    placeholder?: string;
    disabled?: boolean;
    onchange: (metres: number) => void;
    /** When given, the field may be left empty. */
    onclear?: () => void;
  }

  const {
    value,
    min = -PLAN_LIMITS.coordinateM,
    max = PLAN_LIMITS.coordinateM,
    onchange,
    onclear,
    ...rest
  }: Props = $props();

  function commit(typed: string): string | undefined {
    if (!typed.trim() && onclear) return void onclear();
    const metres = parseLength(typed, $units);
    if (metres === null) return LENGTH_EXAMPLES;
    if (metres < min) return `The least is ${formatLength(min, $units)}.`;
    if (metres > max) return `The most is ${formatLength(max, $units)}. Add a unit, such as mm.`;
    return void onchange(metres);
  }
</script>

<ParsedField {...rest} text={value === undefined ? '' : formatLength(value, $units)} {commit} />
