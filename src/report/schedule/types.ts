import { installedFixtures, type Installed } from '../../advice/installed.ts';
import { buildGeometry } from '../../geometry/build.ts';
import { mountOf } from '../../geometry/mounting.ts';
import { resolveLuminaire, type ResolvedLuminaire } from '../../photometry/luminaire.ts';
import { isBuiltInPhotometry } from '../../plan/files.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { BodyKind, Luminaire } from '../../plan/records/luminaire.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import type { Mark } from '../drawing/shapes.ts';
import { typeSymbols } from '../drawing/symbols.ts';

/** A luminaire that is in use. */
export interface LuminaireType {
  /** T1, T2, … in the plan's order. */
  mark: string;
  name: string;
  symbol: Mark;
  luminaire: Luminaire;
  resolved: ResolvedLuminaire;
  /** The luminaire's own, or else its file's; empty when neither has one. */
  maker: string;
  catalogueNumber: string;
  /** Its light is that of no real product. */
  generic: boolean;
  installed: Installed[];
}

/** Lower than this below the ceiling, a fixture hangs. */
export const HANGING_M = 0.25;

/** A luminaire that states no body gets its symbol from how its first fixture is mounted. */
function bodyOf(plan: Plan, { fixture, luminaire, stripM }: Installed): BodyKind {
  if (luminaire.body) return luminaire.body;
  if (stripM) return 'strip';
  const { kind, standoffM } = mountOf(buildGeometry(storeyView(plan, fixture.storey)), fixture, luminaire);
  if (kind !== 'overhead') return kind === 'wall' ? 'wall' : 'floor-lamp';
  if (standoffM > HANGING_M) return 'pendant';
  if (standoffM < 0.02) return 'recessed';
  return fixture.tilt ? 'track' : 'surface';
}

/** By luminaire id. */
export const luminaireTypes = memoByRecord((plan: Plan): Map<string, LuminaireType> => {
  const byLuminaire = groupBy(installedFixtures(plan), ({ luminaire }) => luminaire.id);
  const groups = plan.luminaires.map(({ id }) => byLuminaire.get(id)).filter((group) => group !== undefined);
  const symbols = typeSymbols(groups.map(([first]) => bodyOf(plan, first)));
  const types = groups.map((installed, i): LuminaireType => {
    const { luminaire } = installed[0];
    const resolved = resolveLuminaire(plan, luminaire);
    return {
      mark: `T${i + 1}`,
      name: nameOf(luminaire),
      symbol: symbols[i],
      luminaire,
      resolved,
      maker: luminaire.maker ?? resolved.photometry.maker,
      catalogueNumber: luminaire.catalogueNumber ?? resolved.photometry.catalogueNumber,
      generic: luminaire.generic ?? isBuiltInPhotometry(luminaire.photometry),
      installed,
    };
  });
  return new Map(types.map((type) => [type.luminaire.id, type]));
});

/** The maker and the number, as far as they are known. What a generic luminaire's file says of them is only ours. */
export const makeOf = ({ generic, luminaire, maker, catalogueNumber }: LuminaireType): string[] =>
  (generic ? [luminaire.maker ?? '', luminaire.catalogueNumber ?? ''] : [maker, catalogueNumber]).filter(Boolean);
