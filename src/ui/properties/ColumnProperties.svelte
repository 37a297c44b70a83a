<script lang="ts">
  import { columnFields, columnMember } from '../../geometry/edits/members.ts';
  import type { Wall } from '../../plan/records/wall.ts';
  import Section from '../widgets/Section.svelte';
  import MemberFields from './MemberFields.svelte';
  import { reshape } from './change.ts';

  const { column }: { column: Wall } = $props();
</script>

<Section>
  <MemberFields
    member={columnMember(column)}
    labels={['Width', 'Depth']}
    onchange={(member) => reshape('walls', column.id, columnFields(member))}
  />
  <p class="muted small">It reaches the ceiling, and has the finish of the room's walls.</p>
</Section>
