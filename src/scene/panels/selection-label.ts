import type { Scene } from '@babylonjs/core/scene.js';
import { removeRecords } from '../../plan/edits/remove.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { positionInBuilding } from '../../plan/storeys.ts';
import { formatLength } from '../../plan/units.ts';
import { along3, type Vec3 } from '../../plan/vector.ts';
import { locate } from '../../report/locate.ts';
import { editor, plan } from '../../workspace/document.ts';
import { geometry } from '../../workspace/home.ts';
import { select, selection } from '../../workspace/selection.ts';
import { activeStorey, inActiveStorey } from '../../workspace/storey.ts';
import { aimTool, moveTool, startPointing } from '../../workspace/tools/vr-tools.ts';
import { GuiPlane } from './gui-plane.ts';
import { MovingCopies } from './moving-copies.ts';
import type { Placement } from './placement.ts';
import { rodBetween, rodMesh } from './rods.ts';
import { THEME } from './theme.ts';
import { makeUnlit, PANEL_GROUP } from './unlit.ts';
import { addText, PanelButton, type Box } from './widgets.ts';

const WIDTH_PX = 640;
const BUTTON_PX = 152;

interface Subject {
  ref: RecordRef;
  title: string;
  type: string;
  /** In building space. */
  position: Vec3;
  fixture?: Fixture;
}

function subjectOf(current: Plan, ref: RecordRef | undefined): Subject | undefined {
  const marker = ref?.list === 'markers' && findRecord(current, 'markers', ref.id);
  if (marker) return { ref, title: nameOf(marker), type: 'Marker', position: positionInBuilding(current, marker) };
  const fixture = ref?.list === 'fixtures' && findRecord(current, 'fixtures', ref.id);
  if (!fixture) return undefined;
  const luminaire = findRecord(current, 'luminaires', fixture.luminaire);
  return {
    ref,
    title: fixture.tag,
    type: luminaire ? nameOf(luminaire) : '',
    position: positionInBuilding(current, fixture),
    fixture,
  };
}

/** The selected fixture's tag, type and wall distances as the report gives them, with what can be done to it. */
export class SelectionLabel {
  readonly plane: GuiPlane;
  subject?: Subject;
  private readonly leader: MovingCopies;
  private readonly lines;
  private readonly move: PanelButton;
  private readonly aim: PanelButton;
  private shown: { plan?: Plan; refs?: RecordRef[] } = {};

  constructor(scene: Scene) {
    this.plane = new GuiPlane('label', scene, [WIDTH_PX, 372]);
    this.leader = new MovingCopies(rodMesh('leader', scene), 1);
    // With the panels, which are drawn after it and so cover it.
    makeUnlit(this.leader.mesh, THEME.accent, PANEL_GROUP);
    const { card } = this.plane;
    const line = (top: number): Box => [26, top, WIDTH_PX - 52, 50];
    this.lines = [
      addText(card, '', line(16), { sizePx: 42, bold: true, color: THEME.accent }),
      addText(card, '', line(66), { bold: true }),
      ...[120, 162, 204].map((top) => addText(card, '', line(top), { sizePx: 31 })),
    ];
    const button = (i: number, label: string, press: (subject: Subject) => void): PanelButton =>
      new PanelButton(
        card,
        label,
        [14 + i * BUTTON_PX, 260, BUTTON_PX, THEME.rowPx],
        () => this.subject && press(this.subject),
      );
    this.move = button(0, 'Move', ({ fixture }) => fixture && startPointing(moveTool(fixture)));
    this.aim = button(1, 'Aim', ({ fixture }) => fixture && startPointing(aimTool(fixture)));
    const remove = button(2, 'Delete', ({ ref, title }) =>
      editor.edit(`Delete ${title}`, (draft) => removeRecords(draft, [ref])),
    );
    this.plane.hotspots = [this.move, this.aim, remove, button(3, 'Done', () => select())];
  }

  /** Draws the line that ties the label to its subject. It ends behind the card. */
  tieTo(placement: Placement | null): void {
    const end = placement && along3(placement.eye, placement.direction, placement.distanceM + 0.02);
    this.leader.show(end && this.subject ? [rodBetween(this.subject.position, end, 0.003 * placement.distanceM)] : []);
  }

  dispose(): void {
    this.leader.mesh.dispose();
    this.plane.dispose();
  }

  update(): void {
    const [current, refs] = [plan.get(), selection.get()];
    if (current === this.shown.plan && refs === this.shown.refs) return;
    this.shown = { plan: current, refs };
    this.subject = subjectOf(current, refs.at(-1));
    if (!this.subject) return;
    const { title, type, fixture } = this.subject;
    // What is selected is on the active storey.
    const position = inActiveStorey(this.subject.position);
    const length = (metres: number): string => formatLength(metres, current.units);
    const { measures } = locate(activeStorey.get(), geometry.get(), position);
    const distances = measures.map(({ name, distanceM }) => `${name}: ${length(distanceM)}`);
    [title, type, ...distances, `Height: ${length(position[2])}`].forEach((text, i) => (this.lines[i].text = text));
    this.move.update({ enabled: Boolean(fixture) });
    this.aim.update({ enabled: Boolean(fixture && !fixture.path) });
  }
}
