<script lang="ts">
  import type { Member } from '../../geometry/edits/members.ts';
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import WallDistances from './WallDistances.svelte';

  interface Props {
    member: Member;
    /** What its length and its width are called. */
    labels: [string, string];
    onchange: (member: Member) => void;
  }

  const { member, labels, onchange }: Props = $props();
  const set = (fields: Partial<Member>): void => onchange({ ...member, ...fields });
</script>

<div class="columns">
  <LengthField
    label={labels[0]}
    value={member.lengthM}
    min={0.02}
    max={PLAN_LIMITS.furnitureM}
    onchange={(lengthM) => set({ lengthM })}
  />
  <LengthField
    label={labels[1]}
    value={member.widthM}
    min={0.02}
    max={PLAN_LIMITS.wallThicknessM}
    onchange={(widthM) => set({ widthM })}
  />
  <NumberField
    label="Turn"
    unit="°"
    value={member.headingDeg}
    min={-360}
    max={360}
    onchange={(headingDeg) => set({ headingDeg })}
  />
</div>
<p class="muted small">Its middle is</p>
<WallDistances point={member.centre} onchange={(centre) => set({ centre })} />
