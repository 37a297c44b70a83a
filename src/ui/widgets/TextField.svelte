<script lang="ts">
  import ParsedField from './ParsedField.svelte';

  interface Props {
    label: string;
    hideLabel?: boolean;
    value: string | undefined;
    placeholder?: string;
    /** Says why a text is refused. */
    check?: (value: string) => string | undefined;
    onchange: (value: string) => void;
  }

  const { value, check, onchange, ...rest }: Props = $props();

  function commit(typed: string): string | undefined {
    const fault = check?.(typed.trim());
    if (!fault) onchange(typed.trim());
    return fault;
  }
</script>

<ParsedField {...rest} text={value ?? ''} {commit} />
