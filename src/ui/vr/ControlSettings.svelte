<script lang="ts">
  import Gamepad from '@lucide/svelte/icons/gamepad-2';
  import {
    CAMERA_INPUTS,
    controls,
    defaultControls,
    EYE_HEIGHTS_M,
    switchInput,
  } from '../../workspace/view/controls.ts';
  import type { CameraInputId, InputDescription } from '../../workspace/view/controls.ts';
  import { notify } from '../../workspace/notices.ts';
  import { viewMode } from '../../workspace/view/view.ts';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import Popover from '../widgets/Popover.svelte';
  import Slider from '../widgets/Slider.svelte';
  import Toggle from '../widgets/Toggle.svelte';

  const all = Object.entries(CAMERA_INPUTS) as [CameraInputId, InputDescription][];
  const inputs = $derived(all.filter(([, { views }]) => views.includes($viewMode)));

  /** Safari gives the device's orientation only after asking, and asks only from a tap. */
  async function mayFollowDevice(): Promise<boolean> {
    const sensor = window.DeviceOrientationEvent as { requestPermission?: () => Promise<string> } | undefined;
    return Boolean(sensor) && (await sensor?.requestPermission?.().catch(() => 'denied')) !== 'denied';
  }

  async function toggle(id: CameraInputId, on: boolean): Promise<void> {
    switchInput(id, on);
    if (!on || id !== 'deviceOrientation' || (await mayFollowDevice())) return;
    switchInput(id, false);
    notify({
      tone: 'warning',
      text: 'The browser did not allow the motion sensors. They need HTTPS and your consent.',
    });
  }
</script>

<Popover label="Camera controls" icon={Gamepad}>
  <div class="stack">
    <h3>Ways to move in this view</h3>
    {#each inputs as [id, { label, hint }] (id)}
      <div>
        <Toggle {label} checked={!$controls.inputsOff.includes(id)} onchange={(on) => toggle(id, on)} />
        <p class="muted small">{hint}</p>
      </div>
    {/each}
    {#if $viewMode !== 'plan'}
      <h3>Feel</h3>
      <Slider
        label="Turning speed"
        value={$controls.lookSpeed}
        min={0.25}
        max={3}
        step={0.25}
        text="× {$controls.lookSpeed}"
        oninput={(value) => controls.setKey('lookSpeed', value)}
      />
      <Toggle
        label="Invert left and right"
        checked={$controls.invertX}
        onchange={(on) => controls.setKey('invertX', on)}
      />
      <Toggle
        label="Invert up and down"
        checked={$controls.invertY}
        onchange={(on) => controls.setKey('invertY', on)}
      />
    {/if}
    {#if $viewMode === 'walk'}
      <Slider
        label="Pace"
        value={$controls.speedMps}
        min={0.5}
        max={4}
        step={0.1}
        text="{$controls.speedMps.toFixed(1)} m/s"
        oninput={(value) => controls.setKey('speedMps', value)}
      />
      <LengthField
        label="Eye height"
        value={$controls.eyeHeightM}
        min={EYE_HEIGHTS_M[0]}
        max={EYE_HEIGHTS_M[1]}
        onchange={(metres) => controls.setKey('eyeHeightM', metres)}
      />
    {/if}
    <Button onclick={() => controls.set(defaultControls())}>Reset the controls</Button>
  </div>
</Popover>

<style>
  h3:not(:first-child) {
    padding-top: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
