// A pattern is matched against a whole name, in lower case and without spaces, signs or accents.
import type { Unit } from "../../../model/field-kinds.js";
import type { Column } from "../columns.js";
import type { Scale } from "../read/units.js";

export interface Traits {
  /** It often means something else, so it gives way to any other name, and is not read in a table of proper names. */
  readonly isVague?: true;
  /** Without a unit it is not read: a bare "Loading time" is far more often minutes than seconds. */
  readonly needsUnit?: true;
  /** For a column that has none of its own. */
  readonly unit?: Unit;
  readonly scale?: Scale;
  /** The end of a delivery window, whose day may stand in another column. */
  readonly endsWindow?: true;
}

export interface UsualName extends Traits {
  readonly column: Column;
  readonly pattern: RegExp;
}

export function named(column: Column, patterns: readonly string[], traits: Traits = {}): UsualName {
  return { column, pattern: new RegExp(`^(?:${patterns.join("|")})$`), ...traits };
}

export const VAGUE = { isVague: true } as const;
export const WITH_UNIT = { needsUnit: true } as const;
export const WINDOW_END = { endsWindow: true } as const;
