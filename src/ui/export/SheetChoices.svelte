<script lang="ts">
  import type { ReportSettings, SheetKind } from '../../plan/records/report-settings.ts';
  import { PAPERS, SHEET_KINDS } from '../../plan/report-choices.ts';
  import { settingsOf } from '../../report/settings.ts';
  import { editor, plan } from '../../workspace/document.ts';
  import SelectField from '../widgets/SelectField.svelte';
  import TextField from '../widgets/TextField.svelte';
  import Toggle from '../widgets/Toggle.svelte';
  import { paperInPage, SHEET_LABELS } from './choices.ts';

  const UNITS = [
    { value: 'metric', label: 'mm' },
    { value: 'imperial', label: 'ft, in' },
  ] as const;

  const settings = $derived(settingsOf($plan));

  function change(fields: ReportSettings): void {
    editor.edit('Change the report', (draft) => void (draft.report = { ...draft.report, ...fields }));
  }

  function include(kind: SheetKind, wanted: boolean): void {
    change({ sheets: SHEET_KINDS.filter((other) => (other === kind ? wanted : settings.sheets.includes(other))) });
  }
</script>

<div class="columns">
  <SelectField
    label="Paper"
    value={paperInPage($plan)}
    options={PAPERS.map((value) => ({ value, label: value }))}
    onchange={(paper) => change({ paper })}
  />
  <SelectField
    label="Lengths"
    value={$plan.units}
    options={UNITS}
    onchange={(units) => editor.edit('Change units', (draft) => void (draft.units = units))}
  />
  <TextField label="Revision" value={settings.revision} onchange={(revision) => change({ revision })} />
</div>
<div role="group" aria-label="Sheets">
  <h3>Sheets</h3>
  {#each SHEET_KINDS.filter((kind) => kind !== 'daylight' || $plan.site) as kind (kind)}
    <Toggle
      label={SHEET_LABELS[kind]}
      checked={settings.sheets.includes(kind)}
      onchange={(wanted) => include(kind, wanted)}
    />
  {/each}
</div>
