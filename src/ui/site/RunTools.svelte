<script lang="ts">
  import Minus from '@lucide/svelte/icons/minus';
  import Spotlight from '@lucide/svelte/icons/spotlight';
  import Sunrise from '@lucide/svelte/icons/sunrise';
  import { addCatalogueLuminaire } from '../../photometry/catalogue/catalogue.ts';
  import { type ProductKey, PRODUCTS } from '../../photometry/catalogue/products.ts';
  import { startDrawingStrip } from '../../workspace/tools/strip-tool.ts';
  import { startDrawingTrack } from '../../workspace/tools/track-tool.ts';
  import ToolTile from '../drawing/ToolTile.svelte';
  import Section from '../widgets/Section.svelte';

  const strip = (key: ProductKey): { name: string; start: () => void } => ({
    name: `place:${PRODUCTS[key].rating.name}`,
    start: () => startDrawingStrip((draft) => addCatalogueLuminaire(draft, key)),
  });
</script>

<Section title="Draw a track or a strip" folded>
  <div class="columns">
    <ToolTile name="track" label="Track" icon={Spotlight} start={() => startDrawingTrack()} />
    <ToolTile label="Under cabinets" icon={Minus} {...strip('strip-cabinet')} />
    <ToolTile label="Cove" icon={Sunrise} {...strip('strip-cove')} />
  </div>
</Section>
