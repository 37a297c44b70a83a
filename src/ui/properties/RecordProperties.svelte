<script lang="ts">
  import { findRecord } from '../../plan/lookup.ts';
  import type { ListName, RecordOf, RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import LuminaireProperties from '../catalogue/LuminaireProperties.svelte';
  import ImportProperties from '../importing/ImportProperties.svelte';
  import AdviceProperties from '../verdicts/AdviceProperties.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import { change } from './change.ts';
  import CircuitProperties from './CircuitProperties.svelte';
  import DroppedCeilingProperties from './DroppedCeilingProperties.svelte';
  import FixtureProperties from './FixtureProperties.svelte';
  import FurnitureProperties from './FurnitureProperties.svelte';
  import OpeningProperties from './OpeningProperties.svelte';
  import RoomProperties from './RoomProperties.svelte';
  import WallProperties from './WallProperties.svelte';

  const { ref }: { ref: RecordRef } = $props();

  /** The selected record if it is of this list. As a list, so that its panel is gone before the record is. */
  function selectedIn<List extends ListName>(list: List): RecordOf<List>[] {
    const record = list === ref.list ? findRecord($plan, list, ref.id) : undefined;
    return record ? [record] : [];
  }
</script>

{#each selectedIn('fixtures') as fixture (fixture.id)}<FixtureProperties {fixture} />{/each}
{#each selectedIn('rooms') as room (room.id)}<RoomProperties {room} />{/each}
{#each selectedIn('walls') as wall (wall.id)}<WallProperties {wall} />{/each}
{#each selectedIn('openings') as opening (opening.id)}<OpeningProperties {opening} />{/each}
{#each selectedIn('furniture') as piece (piece.id)}<FurnitureProperties {piece} />{/each}
{#each selectedIn('droppedCeilings') as ceiling (ceiling.id)}<DroppedCeilingProperties {ceiling} />{/each}
{#each selectedIn('circuits') as circuit (circuit.id)}<CircuitProperties {circuit} />{/each}
{#each selectedIn('luminaires') as { id } (id)}<LuminaireProperties {id} />{/each}
{#each selectedIn('markers') as { id, name } (id)}
  <Section><TextField label="Note" value={name} onchange={(name) => change('markers', id, { name })} /></Section>
{/each}
{#if ref.list === 'models' || ref.list === 'underlays'}<ImportProperties {ref} />{:else}<AdviceProperties {ref} />{/if}
