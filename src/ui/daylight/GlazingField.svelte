<script lang="ts">
  import { shareText } from '../../advice/daylight/words.ts';
  import { GLAZINGS } from '../../daylight/edits.ts';
  import SelectField from '../widgets/SelectField.svelte';

  interface Props {
    label: string;
    /** Undefined where several panes differ. */
    transmittance: number | undefined;
    onchange: (transmittance: number) => void;
  }

  const { label, transmittance, onchange }: Props = $props();

  const named = GLAZINGS.map((glazing) => ({
    value: glazing.transmittance,
    label: `${glazing.label}, passing ${shareText(glazing.transmittance)}`,
  }));
  const options = $derived<{ value: number | undefined; label: string }[]>(
    named.some(({ value }) => value === transmittance)
      ? named
      : [
          {
            value: transmittance,
            label: transmittance === undefined ? 'Each as it is' : `Passing ${shareText(transmittance)}`,
          },
          ...named,
        ],
  );
</script>

<SelectField {label} value={transmittance} {options} onchange={(value) => value !== undefined && onchange(value)} />
