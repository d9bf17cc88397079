// A column that names no unit is read in ours. If its counterpart in another table names another, that is likely wrong.
import { type Column, UNITS } from "../columns.js";
import { COSTS } from "../read/cost-units.js";
import { quoted } from "../read/sheet.js";
import type { Table } from "../read/table.js";
import { SCALES } from "../read/units.js";
import type { Heading } from "./headings.js";
import { wordsOf } from "./names.js";

interface Side {
  readonly table: Table;
  readonly heading: Heading;
  readonly column: Column;
}

/** Columns whose values meet in a plan. */
const COUNTERPARTS: readonly (readonly Column[])[] = [
  ["weight_kg", "max_weight_kg"],
  ["distance", "max_distance_km", "cost_per_km"],
];
const CURRENCIES = Object.entries({
  euros: /€|\b(eur|euros?)\b/,
  dollars: /\$|\b(usd|cad|aud|dollars?)\b/,
  pounds: /£|\b(gbp|pence)\b/,
  francs: /\bchf\b/,
  zloty: /\bpln\b|zł/,
  koruna: /\bczk\b/,
  forints: /\bhuf\b/,
});

export function doubtUnitMismatches(tables: readonly Table[]): void {
  for (const columns of COUNTERPARTS) doubtBareColumns(sidesOf(tables, columns));
  doubtCurrencies(sidesOf(tables, COSTS));
}

function sidesOf(tables: readonly Table[], columns: readonly Column[]): Side[] {
  return tables.flatMap((table) =>
    table.sheet.header.headings.flatMap((heading) =>
      heading.column && columns.includes(heading.column) ? { table, heading, column: heading.column } : [],
    ),
  );
}

function doubtBareColumns(sides: readonly Side[]): void {
  // Routes in metres, as programs give them, say nothing of how people count.
  const other = sides.find(({ heading }) => /pounds|tonnes|mile/.test(heading.scale?.name ?? ""));
  if (!other) return;
  for (const { table, heading, column } of sides) {
    const unit = UNITS[column];
    const { header, ownNames } = table.sheet;
    const isStated = heading.scale || /k[gm]|kilo/i.test(heading.text) || header.properNames === "all";
    if (!unit || isStated) continue;
    const name = header.matrix ? "the matrix" : `column ${quoted(heading.text)}`;
    const fact = `${name} is read in ${SCALES[unit][0].name}, but ${other.table.sheet.name} has ${quoted(other.heading.text)}`;
    const theirs = SCALES[unit].find((scale) => other.heading.scale?.name.includes(scale.name.slice(0, -1)))?.name;
    const mapping = JSON.stringify(`${column} (${theirs})=${header.matrix ? ownNames[0] : heading.text}`);
    table.warn(header.line, undefined, `${fact}; if both are in ${theirs}, give --map ${mapping}`);
  }
}

function doubtCurrencies(sides: readonly Side[]): void {
  const named = sides.flatMap((side) => {
    const text = `${side.heading.text} ${wordsOf(side.heading.text).join(" ")}`.toLowerCase();
    const [currency] = CURRENCIES.find(([, pattern]) => pattern.test(text)) ?? [];
    return currency ? { ...side, currency } : [];
  });
  const other = named.find(({ currency }) => currency !== named[0].currency);
  if (!other) return;
  const [first, second] = [named[0], other].map(({ heading, currency }) => `${quoted(heading.text)} is in ${currency}`);
  const fact = `${second}, but in ${named[0].table.sheet.name} ${first}`;
  other.table.warn(
    other.table.sheet.header.line,
    undefined,
    `${fact}; costs are added as they stand, so use one currency`,
  );
}
