<script lang="ts">
  import DoorClosed from '@lucide/svelte/icons/door-closed';
  import DoorOpen from '@lucide/svelte/icons/door-open';
  import { isOpenDoor } from '../../plan/door-leaf.ts';
  import { doorAction, doorAhead, toggleDoorAhead } from '../../workspace/walking/doors.ts';
  import Button from '../widgets/Button.svelte';
</script>

{#if $doorAhead}
  <Button icon={isOpenDoor($doorAhead.door) ? DoorClosed : DoorOpen} aria-keyshortcuts="O" onclick={toggleDoorAhead}>
    {doorAction($doorAhead.door)}
    <kbd aria-hidden="true">O</kbd>
  </Button>
{/if}

<style>
  @media (pointer: coarse) {
    kbd {
      display: none;
    }
  }
</style>
