// Routes stand in one table, or their distances in one and their times in another. Each may be a matrix.

import { MEASURES, type Measure, TABLE_NAMES, UNITS } from "../columns.js";
import { type Mapping, placesNamed } from "../read/mapping.js";
import { unfolded } from "../read/matrix.js";
import { lineName } from "../read/problems.js";
import type { ReadOptions, Sheet } from "../read/sheet.js";
import { type Scale, scaleNamed } from "../read/units.js";
import { columnsIn, type MatrixLayout } from "./header.js";
import type { Heading } from "./headings.js";
import { nameOf, wordsOf } from "./names.js";

const MEASURE_WORDS: Record<Measure, RegExp> = {
  distance: /^(dist|distances?|lengths?|mileages?)(matrix|table)?$/,
  time: /^(travel|drive|driving|transit)?(times?|durations?)(matrix|table)?$/,
};
const OTHER_MEASURE = /^(costs?|prices?|rates?|tariffs?|tolls?|flows?|volumes?|demands?|speeds?)$/;

/** In the corner, unlike in a name, a single letter is a unit. */
const CORNER_LETTERS = new Map(Object.entries({ s: ["seconds"], h: ["hours"], m: ["metres", "minutes"] }));

export interface RouteSheets {
  readonly chosen: Sheet[];
  readonly faults: string[];
}

/** Of whole tables of routes that have the same standing. A matrix comes back unfolded. */
export function chooseRouteSheets(
  sheets: readonly Sheet[],
  mappings: readonly Mapping[],
  options: ReadOptions,
): RouteSheets {
  const chosen: Sheet[] = [];
  const untold: [Sheet, MatrixLayout][] = [];
  for (const sheet of sheets) {
    const { matrix } = sheet.header;
    const measure = matrix && measureOf(sheet, matrix, mappings);
    if (!matrix) chosen.push(sheet);
    else if (measure) chosen.push(unfolded(sheet, matrix, measure));
    else untold.push([sheet, matrix]);
  }
  // A speed is given to turn distances into times.
  if (options.speed !== undefined && sheets.length === 1 && untold.length === 1 && !namesOtherMeasure(...untold[0])) {
    return { chosen: [unfolded(...untold[0], { text: "distance", column: "distance", claim: "vague" })], faults: [] };
  }
  const holders = MEASURES.map((measure) => chosen.filter(({ header }) => columnsIn(header.headings).has(measure)));
  const rivals = holders.find((found) => found.length > 1);
  if (rivals) return { chosen, faults: [describeRivals(rivals)] };
  const lacking = MEASURES.find((_, index) => holders[index].length === 0);
  if (lacking && untold.length > 0) return { chosen, faults: untold.map(([sheet]) => describeUntold(sheet, sheets)) };
  if (lacking && options.speed === undefined) return { chosen, faults: [describeLack(chosen[0], lacking)] };
  for (const [{ name }] of untold) options.onWarning?.(`passed over ${name}: a matrix of neither distances nor times`);
  return { chosen, faults: [] };
}

export function describeRivals(sheets: readonly Sheet[]): string {
  return `${sheets.map(({ name }) => name).join(" and ")} each hold a table of ${TABLE_NAMES[sheets[0].header.kind]}; expected one`;
}

function describeUntold({ name }: Sheet, all: readonly Sheet[]): string {
  const cure = 'put "km", "miles", "minutes" or "seconds" in its corner cell or in the name of its file or sheet';
  const speed = all.length === 1 ? "; for distances alone, give --speed KMH" : "";
  return `${name}: cannot tell whether this matrix holds distances or times; ${cure}${speed}`;
}

function describeLack(sheet: Sheet, measure: Measure): string {
  const cure = `give --speed KMH to estimate it, add a table or matrix that has it, or name its column with --map ${measure}=NAME`;
  return `${sheet.name}, ${lineName(sheet, sheet.header.line)}: a table of routes without ${measure}; ${cure}`;
}

/** What may say what a matrix holds, the surest first. A title may be any sentence. */
function captionsOf({ header, ownNames }: Sheet, { labelPlace, titles }: MatrixLayout): string[] {
  return [header.headings[labelPlace].text, ...ownNames, ...titles.toReversed()];
}

function namesOtherMeasure(sheet: Sheet, matrix: MatrixLayout): boolean {
  const words = captionsOf(sheet, matrix).flatMap(wordsOf);
  return words.some((word) => isOtherMeasure(word) || MEASURE_WORDS.time.test(word));
}

/** The heading that the matrix's cells would have in a table. */
function measureOf(sheet: Sheet, matrix: MatrixLayout, mappings: readonly Mapping[]): Heading | undefined {
  const captions = captionsOf(sheet, matrix);
  const names = captions.flatMap((caption) => [caption, caption.replace(/\.\w+$/, "")]).map(nameOf);
  const mapped = mappings.find(
    (mapping) =>
      MEASURES.some((measure) => measure === mapping.column) && placesNamed(mapping.heading, names).length > 0,
  );
  const hints = captions.map(wordsOf);
  hints[0] = CORNER_LETTERS.get(hints[0].join(" ")) ?? hints[0];
  const told = hints.map((words) => MEASURES.filter((measure) => tells(words, measure)));
  const column = (mapped?.column as Measure | undefined) ?? told.find((measures) => measures.length === 1)?.[0];
  if (!column || (!mapped && hints[told.findIndex(({ length }) => length === 1)].some(isOtherMeasure)))
    return undefined;
  const scale = mapped?.scale ?? hints.map((words) => scaleIn(words, column)).find(Boolean);
  return { text: mapped?.heading ?? column, column, scale, claim: mapped ? "mapped" : "usual" };
}

function isOtherMeasure(word: string): boolean {
  return OTHER_MEASURE.test(word);
}

function tells(words: readonly string[], measure: Measure): boolean {
  return words.some((word) => MEASURE_WORDS[measure].test(word)) || scaleIn(words, measure) !== undefined;
}

/** A single letter is a unit only behind the measure's name, as in "distance_m". The last counts, for "min distance km". */
function scaleIn(words: readonly string[], measure: Measure): Scale | undefined {
  const named = words.findIndex((word) => MEASURE_WORDS[measure].test(word));
  const other = words.findIndex((word) => MEASURES.some((each) => MEASURE_WORDS[each].test(word)));
  if (named < 0 && other >= 0) return undefined;
  const units = words.filter((word, place) => word.length > 1 || (named >= 0 && place > named));
  return units.map((word) => scaleNamed(UNITS[measure] ?? "km", word)).findLast(Boolean);
}
