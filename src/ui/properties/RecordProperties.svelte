<script lang="ts">
  import { referredIn } from '../../plan/lookup.ts';
  import type { RecordRef } from '../../plan/schema.ts';
  import { plan } from '../../workspace/document.ts';
  import LuminaireProperties from '../catalogue/LuminaireProperties.svelte';
  import RoomLamps from '../catalogue/RoomLamps.svelte';
  import TypeSection from '../catalogue/TypeSection.svelte';
  import ImportProperties from '../importing/ImportProperties.svelte';
  import AdviceProperties from '../verdicts/AdviceProperties.svelte';
  import OutletProperties from '../site/OutletProperties.svelte';
  import TrackProperties from '../site/TrackProperties.svelte';
  import Section from '../widgets/Section.svelte';
  import TextField from '../widgets/TextField.svelte';
  import ColumnProperties from './ColumnProperties.svelte';
  import StairsProperties from './StairsProperties.svelte';
  import VoidProperties from './VoidProperties.svelte';
  import { change } from './change.ts';
  import CircuitProperties from './CircuitProperties.svelte';
  import DroppedCeilingProperties from './DroppedCeilingProperties.svelte';
  import DaylightProperties from '../daylight/DaylightProperties.svelte';
  import FixtureProperties from './FixtureProperties.svelte';
  import FurnitureProperties from './FurnitureProperties.svelte';
  import OpeningProperties from './OpeningProperties.svelte';
  import RoomProperties from './RoomProperties.svelte';
  import WallProperties from './WallProperties.svelte';

  const { ref }: { ref: RecordRef } = $props();
</script>

<!-- As lists, so that a panel is gone before its record is. -->
{#each referredIn($plan, 'fixtures', ref) as fixture (fixture.id)}<FixtureProperties {fixture} />{/each}
{#each referredIn($plan, 'rooms', ref) as room (room.id)}<RoomProperties {room} />{/each}
{#each referredIn($plan, 'walls', ref) as wall (wall.id)}
  {#if wall.kind === 'column'}<ColumnProperties column={wall} />{:else}<WallProperties {wall} />{/if}
{/each}
{#each referredIn($plan, 'stairs', ref) as stairs (stairs.id)}<StairsProperties {stairs} />{/each}
{#each referredIn($plan, 'voids', ref) as hole (hole.id)}<VoidProperties {hole} />{/each}
{#each referredIn($plan, 'openings', ref) as opening (opening.id)}<OpeningProperties {opening} />{/each}
<DaylightProperties {ref} />
{#each referredIn($plan, 'furniture', ref) as piece (piece.id)}<FurnitureProperties {piece} />{/each}
{#each referredIn($plan, 'droppedCeilings', ref) as ceiling (ceiling.id)}<DroppedCeilingProperties {ceiling} />{/each}
{#each referredIn($plan, 'outlets', ref) as outlet (outlet.id)}<OutletProperties {outlet} />{/each}
{#each referredIn($plan, 'tracks', ref) as track (track.id)}<TrackProperties {track} />{/each}
{#each referredIn($plan, 'circuits', ref) as circuit (circuit.id)}<CircuitProperties {circuit} />{/each}
{#if ref.list === 'luminaires'}<LuminaireProperties />{/if}
{#each referredIn($plan, 'markers', ref) as { id, name } (id)}
  <Section><TextField label="Note" value={name} onchange={(name) => change('markers', id, { name })} /></Section>
{/each}
{#if ref.list === 'models' || ref.list === 'underlays'}<ImportProperties {ref} />{:else}<AdviceProperties {ref} />{/if}

{#each referredIn($plan, 'rooms', ref) as room (room.id)}<RoomLamps {room} />{/each}
{#each referredIn($plan, 'fixtures', ref) as fixture (fixture.id)}<TypeSection {fixture} />{/each}
