import { addCatalogueLuminaire, genericId, PRODUCT_KEYS } from '../../../photometry/catalogue/catalogue.ts';
import { PRODUCTS } from '../../../photometry/catalogue/products.ts';
import type { Edit } from '../../../plan/editor.ts';
import { findRecord, nameOf } from '../../../plan/lookup.ts';
import { editor, plan } from '../../../workspace/document.ts';
import { addTool, markerTool, startPointing } from '../../../workspace/tools/vr-tools.ts';
import type { Action, Page } from '../page.ts';

const adding = (label: string, provide: Edit<string>): Action => ({
  label,
  run: () => startPointing(addTool(label, provide)),
});

export function editPage(): Page {
  const current = plan.get();
  const { undo, redo } = editor.history.get();
  const own = current.luminaires.map((luminaire) => adding(nameOf(luminaire), () => luminaire.id));
  const catalogue = PRODUCT_KEYS.filter((key) => !findRecord(current, 'luminaires', genericId(key))).map((key) =>
    adding(PRODUCTS[key].rating.name, (draft) => addCatalogueLuminaire(draft, key)),
  );
  const history = [
    { label: 'Undo', enabled: Boolean(undo), run: () => editor.undo() },
    { label: 'Redo', enabled: Boolean(redo), run: () => editor.redo() },
  ];
  return {
    columns: [
      [
        { kind: 'button', heading: 'Add a light like yours', rows: own },
        { kind: 'button', heading: 'Add from the catalogue', rows: catalogue },
      ],
      [
        {
          kind: 'button',
          heading: 'For later',
          rows: [{ label: 'Pin a marker', run: () => startPointing(markerTool) }],
        },
        { kind: 'button', heading: 'History', rows: history },
      ],
    ],
    hint: undo ? `Undo takes back: ${undo}` : 'To move, aim or delete a light, select it in the room.',
  };
}
