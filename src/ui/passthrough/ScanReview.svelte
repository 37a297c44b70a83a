<script lang="ts">
  import { importHeadsetScan, SCAN_NAME, type SensedRoom } from '../../import/headset/scan.ts';
  import { plan } from '../../workspace/document.ts';
  import { notifyError } from '../../workspace/notices.ts';
  import { sensedRoom } from '../../workspace/passthrough/state.ts';
  import { fillBlankPlan, isBlank } from '../../workspace/plans/imported.ts';
  import StatedHomeDialog from '../importing/StatedHomeDialog.svelte';

  const { sensed }: { sensed: SensedRoom } = $props();
  const close = (): void => sensedRoom.set(null);

  function refuse(error: unknown): void {
    close();
    notifyError(error);
  }
</script>

<!-- A linked desktop gets what goes into the open plan, and not a new one. -->
<StatedHomeDialog
  name="the scan"
  imported={async () => importHeadsetScan(sensed)}
  destination={isBlank($plan)
    ? { words: `It goes into "${$plan.name}", which is empty.`, take: async (home) => fillBlankPlan(SCAN_NAME, home) }
    : undefined}
  onclose={close}
  onrefuse={refuse}
/>
