<script lang="ts">
  import { whiteOptions } from '../../photometry/color.ts';
  import SelectField from '../widgets/SelectField.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    /** Undefined leaves each luminaire its own. */
    value: number | undefined;
    onchange: (cctK: number | undefined) => void;
  }

  const { value, ...rest }: Props = $props();
  const options = $derived([{ value: undefined, label: 'As made' }, ...whiteOptions(value ? [value] : [])]);
</script>

<SelectField {...rest} {value} {options} />
