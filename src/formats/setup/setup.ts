// The choices that hold from day to day: how the tables are read, the rules of the day, and what `solve` seeks.
import type { Rules } from "../../model/rules.js";
import type { Declared } from "../../settings/declared.js";
import { constantsOf, mappingsOf } from "../tables/read/column-map.js";
import { conditionsOf } from "../tables/read/row-filter.js";
import type { ReadOptions } from "../tables/read/sheet.js";

export type TableSetup = Omit<ReadOptions, "onWarning" | "onNote" | "rules">;
export type SolveSetup = Partial<Pick<Declared<"solve">, "hard" | "fewestVehicles" | "seconds" | "effort" | "seed">>;

export interface Setup {
  readonly tables: TableSetup;
  readonly rules: Partial<Rules>;
  readonly solve: SolveSetup;
}

export const EMPTY_SETUP: Setup = { tables: {}, rules: {}, solve: {} };

/** `changes` win. Mappings, conditions and rules are replaced one by one, so that the others stay. */
export function changedSetup(setup: Setup, changes: Setup): Setup {
  const map = changedMap(setup.tables.map, changes.tables.map);
  const where = changedConditions(setup.tables.where, changes.tables.where);
  const { seconds: _seconds, effort: _effort, ...goals } = setup.solve;
  // The search ends at the first of the two, so the setup's other limit would overrule a new one.
  const hasNewLimit = (changes.solve.seconds ?? changes.solve.effort) !== undefined;
  return {
    tables: { ...setup.tables, ...changes.tables, ...(map && { map }), ...(where && { where }) },
    rules: { ...setup.rules, ...changes.rules },
    solve: { ...(hasNewLimit ? goals : setup.solve), ...changes.solve },
  };
}

function changedMap(old: TableSetup["map"], map: TableSetup["map"]): TableSetup["map"] {
  if (!old || !map) return undefined;
  const [mappings, constants] = [mappingsOf({ map }), constantsOf({ map })];
  const isReplaced = (entry: ReadOptions): boolean =>
    constantsOf(entry).some(({ column }) => constants.some((other) => other.column === column)) ||
    mappingsOf(entry).some(({ column, heading, kinds }) =>
      mappings.some(
        (other) =>
          other.column === column ||
          (heading !== "" && other.heading === heading && other.kinds.some((kind) => kinds.includes(kind))),
      ),
    );
  const kept = Object.entries(old).filter(([ours, yours]) => !isReplaced({ map: { [ours]: yours } }));
  return { ...Object.fromEntries(kept), ...map };
}

function changedConditions(old: TableSetup["where"], where: TableSetup["where"]): TableSetup["where"] {
  if (!old || !where) return undefined;
  const columnsIn = (texts: readonly string[]): string[] =>
    conditionsOf({ where: texts }).map(({ kind = "orders", heading }) => `${kind} ${heading.toLowerCase()}`);
  const replaced = columnsIn(where);
  return [...old.filter((text) => !replaced.includes(columnsIn([text])[0])), ...where];
}
