<script lang="ts">
  import SelectField from '../widgets/SelectField.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    /** Undefined leaves each luminaire its own. */
    value: number | undefined;
    onchange: (cctK: number | undefined) => void;
  }

  const { value, ...rest }: Props = $props();
  const WHITES: Record<number, string> = {
    2200: 'candle',
    2700: 'warm',
    3000: 'soft',
    3500: 'neutral',
    4000: 'cool',
    5000: 'daylight',
  };
  const kelvins = $derived([...new Set([...Object.keys(WHITES).map(Number), value ?? 3000])].sort((a, b) => a - b));
  const options = $derived([
    { value: undefined, label: 'As made' },
    ...kelvins.map((kelvin) => ({ value: kelvin, label: `${Math.round(kelvin)} K ${WHITES[kelvin] ?? ''}`.trim() })),
  ]);
</script>

<SelectField {...rest} {value} {options} />
