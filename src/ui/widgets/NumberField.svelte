<script lang="ts">
  import ParsedField from './ParsedField.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    value: number | undefined;
    unit?: string;
    min?: number;
    max?: number;
    digits?: number;
    placeholder?: string;
    disabled?: boolean;
    onchange: (value: number) => void;
    /** When given, the field may be left empty. */
    onclear?: () => void;
  }

  const { value, unit, min = -1e9, max = 1e9, digits = 2, onchange, onclear, ...rest }: Props = $props();

  function commit(typed: string): string | undefined {
    if (/^\s*[1-9]\d{0,2},\d{3}(\D|$)/.test(typed)) return 'Write thousands without a comma, such as 1200.';
    const plain = typed
      .replace(unit ?? '', '')
      .replace(',', '.')
      .replace('−', '-')
      .trim();
    if (!plain && onclear) return void onclear();
    const number = plain ? Number(plain) : NaN;
    if (!Number.isFinite(number)) return 'Type a number.';
    if (number < min) return `The least is ${min}.`;
    if (number > max) return `The most is ${max}.`;
    return void onchange(digits === 0 ? Math.round(number) : number);
  }
</script>

<ParsedField {...rest} text={value === undefined ? '' : String(Number(value.toFixed(digits)))} suffix={unit} {commit} />
