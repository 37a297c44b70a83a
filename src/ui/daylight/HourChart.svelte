<script lang="ts">
  import { HOUR_STEPS_LX, MONTH_LETTERS } from '../../advice/daylight/words.ts';
  import ShadeKey from './ShadeKey.svelte';
  import { shadeAt } from './shades.ts';

  const { hourlyLux, name }: { hourlyLux: Float32Array; name: string } = $props();

  const DAYS = 365;

  function paint(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext('2d');
    if (!context) return;
    hourlyLux.forEach((lux, i) => {
      context.fillStyle = shadeAt(lux, HOUR_STEPS_LX);
      context.fillRect(Math.floor(i / 24), i % 24, 1, 1);
    });
  }
</script>

<div class="chart small muted">
  <div class="hours">
    {#each [0, 6, 12, 18, 24] as hour (hour)}<span>{hour}:00</span>{/each}
  </div>
  <div role="img" aria-label="The daylight in {name}, by day of the year across and hour down">
    <canvas width={DAYS} height="24" {@attach paint}></canvas>
  </div>
  <div class="months">
    {#each MONTH_LETTERS as letter, i (i)}<span>{letter}</span>{/each}
  </div>
</div>
<ShadeKey steps={HOUR_STEPS_LX} unit="lx" />

<style>
  .chart {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 2px var(--space-2);
  }

  .hours {
    display: grid;
    align-content: space-between;
    margin: -0.5em 0;
    line-height: 1;
    text-align: right;
  }

  canvas {
    display: block;
    width: 100%;
    height: 168px;
    image-rendering: pixelated;
  }

  .months {
    display: flex;
    grid-column: 2;
    justify-content: space-around;
  }
</style>
