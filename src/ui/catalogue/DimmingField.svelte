<script lang="ts">
  import SelectField from '../widgets/SelectField.svelte';

  interface Props {
    value: boolean | undefined;
    /** What is assumed while nobody has said. */
    typical?: boolean;
    onchange: (dimmable: boolean | undefined) => void;
  }

  const { value, typical, onchange }: Props = $props();

  const options = $derived([
    { value: undefined, label: typical === undefined ? 'Not known' : `Typically ${typical ? '' : 'not '}dimmable` },
    { value: 'yes', label: 'Dimmable' },
    { value: 'no', label: 'Not dimmable' },
  ]);
</script>

<SelectField
  label="Dimming"
  {options}
  value={value === undefined ? undefined : value ? 'yes' : 'no'}
  onchange={(answer) => onchange(answer ? answer === 'yes' : undefined)}
/>
