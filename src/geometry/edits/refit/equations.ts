import { leastBy } from '../../../plan/group.ts';
import type { Vec2 } from '../../../plan/vector.ts';

/** An unknown's number, and its factor. */
export type Term = [unknown: number, factor: number];

interface Row {
  /** The unknown that it settles: this is `value` less the other terms. */
  pivot: number;
  terms: Term[];
  value: number;
}

/** A smaller factor comes from walls that are nearly parallel, and dividing by it would throw them metres away. */
const LEAST_PIVOT = 0.15;
const NEGLIGIBLE = 1e-9;

/**
 * Sparse linear equations in order of rank, by Gaussian elimination. Each holds exactly unless those before it have
 * settled the matter, so a wish that cannot be met costs the others nothing.
 */
export class RankedEquations {
  private readonly rows: Row[] = [];
  private readonly rowOf = new Map<number, number>();

  /** Asks that the terms sum to `value`. Returns by how much they must miss it. */
  add(terms: readonly Term[], value = 0): number {
    const sum = new Map<number, number>();
    const gather = (more: readonly Term[], times: number): void =>
      more.forEach(([unknown, factor]) => sum.set(unknown, (sum.get(unknown) ?? 0) + times * factor));
    // The earliest first: a row holds no unknown that was settled before it.
    const earliest = (): number =>
      [...sum.keys()].reduce((least, unknown) => Math.min(least, this.rowOf.get(unknown) ?? Infinity), Infinity);
    gather(terms, 1);
    for (let next = earliest(); next < Infinity; next = earliest()) {
      const row = this.rows[next];
      const times = sum.get(row.pivot) ?? 0;
      sum.delete(row.pivot);
      if (Math.abs(times) < NEGLIGIBLE) continue;
      gather(row.terms, -times);
      value -= times * row.value;
    }
    const left = [...sum].filter(([, factor]) => Math.abs(factor) > NEGLIGIBLE);
    const [pivot, factor] = left.length ? leastBy(left, (term) => -Math.abs(term[1])) : [0, 0];
    if (Math.abs(factor) < LEAST_PIVOT) return value;
    this.rowOf.set(pivot, this.rows.length);
    this.rows.push({
      pivot,
      terms: left.flatMap(([unknown, own]): Term[] => (unknown === pivot ? [] : [[unknown, own / factor]])),
      value: value / factor,
    });
    return 0;
  }

  /** The value of each unknown. One that nothing settles is 0. */
  solve(): (unknown: number) => number {
    const values = new Map<number, number>();
    const valueOf = (unknown: number): number => values.get(unknown) ?? 0;
    for (const { pivot, terms, value } of this.rows.toReversed())
      values.set(
        pivot,
        terms.reduce((rest, [unknown, factor]) => rest - factor * valueOf(unknown), value),
      );
    return valueOf;
  }
}

/** The normal equations of weighted least squares in the plane: the v for which Σ weight × way × (way · v) is `sum`. */
export function solveAlong(ways: readonly { way: Vec2; weight: number }[], [x, y]: Vec2): Vec2 {
  const moment = (i: number, k: number): number =>
    ways.reduce((sum, { way, weight }) => sum + weight * way[i] * way[k], 0);
  const [xx, xy, yy] = [moment(0, 0), moment(0, 1), moment(1, 1)];
  const determinant = xx * yy - xy * xy;
  return determinant > 0 ? [(yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant] : [0, 0];
}
