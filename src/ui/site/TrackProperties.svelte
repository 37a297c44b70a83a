<script lang="ts">
  import { PLAN_LIMITS } from '../../plan/limits.ts';
  import { tidy } from '../../geometry/edits/follow/storey-change.ts';
  import {
    SHORTEST_TRACK_M,
    addHead,
    resizedTrack,
    spaceHeads,
    type TrackEnds,
    turnedTrack,
  } from '../../geometry/edits/tracks.ts';
  import { alongTrack, feedPoint, headsOf, trackLength, trackName } from '../../geometry/tracks.ts';
  import { type Track, TRACK_FEEDS } from '../../plan/records/track.ts';
  import { counted } from '../../plan/text.ts';
  import { formatLength } from '../../plan/units.ts';
  import { add2, atHeight, headingDeg, sub2, type Xy } from '../../plan/vector.ts';
  import { capitalised } from '../../workspace/describe.ts';
  import { select } from '../../workspace/selection.ts';
  import { usualHead } from '../../workspace/tools/track-tool.ts';
  import { change } from '../properties/change.ts';
  import { plan } from '../../workspace/document.ts';
  import { editStorey } from '../../workspace/storey.ts';
  import WallDistances from '../properties/WallDistances.svelte';
  import OutletField from './OutletField.svelte';
  import CircuitField from '../properties/CircuitField.svelte';
  import LuminaireField from '../properties/LuminaireField.svelte';
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../widgets/Button.svelte';
  import LengthField from '../widgets/LengthField.svelte';
  import NumberField from '../widgets/NumberField.svelte';
  import Section from '../widgets/Section.svelte';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { endName } from './end-name.ts';

  const { track }: { track: Track } = $props();

  const heads = $derived(headsOf($plan, track));
  const turnDeg = $derived(headingDeg(sub2(track.to, track.from)));
  const feeds = $derived(
    TRACK_FEEDS.map((value) => ({ value, label: capitalised(value === 'middle' ? value : endName(track, value)) })),
  );
  const set = (fields: Partial<Track>): void => change('tracks', track.id, fields);

  function feedAt(place: Xy): TrackEnds {
    const [from, to] = [track.from, track.to].map((end) =>
      tidy(atHeight(add2(end, sub2(place, feedPoint(track))), end[2])),
    );
    return { from, to };
  }

  function add(): void {
    editStorey('Add a head', (draft) => addHead(draft, track, () => usualHead(draft)));
  }
</script>

<Section>
  <div class="columns">
    <LengthField
      label="Length"
      value={trackLength(track)}
      min={SHORTEST_TRACK_M}
      max={PLAN_LIMITS.furnitureM}
      onchange={(lengthM) => set(resizedTrack(track, lengthM))}
    />
    <SelectField label="Fed at" value={track.feed} options={feeds} onchange={(feed) => set({ feed })} />
  </div>
  <OutletField
    fed={track}
    point={feedPoint(track)}
    suits={({ kind }) => kind === 'ceiling'}
    onchange={(outlet) => set({ outlet: outlet?.id, ...(outlet && feedAt(outlet.position)) })}
  />
</Section>
<Section title={counted(heads.length, 'head')}>
  {#if heads.length}
    <LuminaireField fixtures={heads} />
    <CircuitField fixtures={heads} />
    <ul class="plain-list">
      {#each heads as { id, tag, position } (id)}
        <li>
          <button type="button" class="list-button" onclick={() => select({ list: 'fixtures', id })}>
            <span class="grow">{tag}</span>
            <span class="muted small">
              {formatLength(alongTrack(track, position), $plan.units)} from the {endName(track, 'from')}
            </span>
          </button>
        </li>
      {/each}
    </ul>
  {/if}
  <div class="columns">
    <Button icon={Plus} onclick={add}>Add a head</Button>
    <Button disabled={!heads.length} onclick={() => editStorey('Space the heads', (draft) => spaceHeads(draft, track))}>
      Space evenly
    </Button>
  </div>
</Section>
<Section title="Where its feed is">
  <WallDistances point={feedPoint(track)} onchange={(place) => set(feedAt(place))} />
  <div class="columns">
    <NumberField
      label="Turn (0 is east)"
      unit="°"
      value={turnDeg}
      min={-360}
      max={360}
      onchange={(toDeg) => set(turnedTrack(track, toDeg - turnDeg, feedPoint(track)))}
    />
    <TextField
      label="Name"
      value={track.name}
      placeholder={trackName($plan, track)}
      onchange={(name) => set({ name })}
    />
  </div>
</Section>
