// A square matrix of distances or times: a row for each start, and a column for each end.
import { looseForm } from "../../../model/factory-index.js";
import type { Header, MatrixLayout } from "../guess/header.js";
import type { Heading } from "../guess/headings.js";
import { isNumber } from "./numbers.js";
import { type Cell, isBlank, quoted, type Sheet, type SheetRow, tidyText } from "./sheet.js";

const MOST_TEXT_COLUMNS = 3;

type Cells = readonly Cell[];

/** What stands around a row. Each is asked for only if it is needed. */
export interface Surroundings {
  titles(): readonly string[];
  below(): readonly Cells[];
}

/** A row heads a matrix if a column below it holds its labels, and others hold numbers. */
export function matrixHeaderOf(cells: Cells, line: number, around: Surroundings): Header | undefined {
  if (cells.filter((cell) => !isBlank(cell)).length < 2) return undefined;
  const rows = around.below().filter((row) => !row.every(isBlank));
  if (rows.length === 0) return undefined;
  const written = cells.map(tidyText);
  // R writes no corner.
  const lacksCorner = rows[0].length === cells.length + 1 && rows.some((row) => tidyText(row[0]) === written[0]);
  const texts = lacksCorner && written[0] !== "" ? ["", ...written] : written;
  const labels = texts.map(looseForm);
  const labelPlace = labelPlaces(rows).find((place) => place < texts.length && holdsLabels(place, labels, rows));
  if (labelPlace === undefined) return undefined;
  const headings = texts.map((text) => ({ text }));
  return { kind: "routes", line, headings, missing: [], matrix: { labelPlace, titles: around.titles() } };
}

function holdsLabels(labelPlace: number, labels: readonly string[], rows: readonly Cells[]): boolean {
  const starts = new Set(rows.map((row) => looseForm(tidyText(row[labelPlace] ?? ""))));
  const ends = [...labels.keys()].filter((place) => place !== labelPlace && labels[place] !== "");
  const shared = ends.filter((place) => starts.has(labels[place]));
  // Below a record of numbers, the next may start with one of those by chance.
  const isRecord = isNumber(labels[labelPlace]) && (shared.length < 2 || shared.length < rows.length);
  if (isRecord || ends.length < 2 || shared.length < rows.length / 2) return false;
  const below = shared.flatMap((place) => rows.map((row) => tidyText(row[place] ?? "")));
  // Below a record's factory stand other factories.
  return below.some(isNumber) && !below.some((text) => !isNumber(text) && labels.includes(looseForm(text) || " "));
}

/** Where the rows' labels may stand: in one of the first columns of text, or in the first that is filled. */
function labelPlaces(rows: readonly Cells[]): number[] {
  const row = rows[rows.length >> 1];
  const filled = [...row.keys()].filter((place) => !isBlank(row[place]));
  const ofText = filled.filter((place) => !isNumber(String(row[place])));
  return [...ofText.slice(0, MOST_TEXT_COLUMNS), filled[0]];
}

/** The matrix as a table of routes, with a row for each of its cells. */
export function unfolded(sheet: Sheet, matrix: MatrixLayout, measure: Heading): Sheet {
  const { labelPlace } = matrix;
  const labels = sheet.header.headings.map(({ text }) => text);
  const width =
    Math.max(
      labelPlace,
      labels.findLastIndex((label) => label !== ""),
    ) + 1;
  function* rows(): Generator<SheetRow> {
    for (const row of sheet.rows()) {
      const { cells, line, isOpenEnded } = row;
      if (!row.fault && cells.every(isBlank)) continue;
      const stray = cells.find((cell, place) => place >= width && !isBlank(cell));
      if (row.fault) yield row;
      else if (cells.length < width) {
        const widths = `this row has ${cells.length} values; expected ${width}, as in the header`;
        yield { cells, line, fault: isOpenEnded ? `the file is cut short: ${widths}` : widths };
      } else if (stray !== undefined) {
        yield { cells, line, fault: `${quoted(stray)} stands under no site; expected one value for each` };
      } else {
        for (let place = 0; place < width; place++) {
          if (labels[place] === "" || place === labelPlace) continue;
          const mayBeCut = isOpenEnded && place === cells.length - 1 && cells[labelPlace] !== labels[place];
          yield { cells: [cells[labelPlace], labels[place], cells[place]], line, place, isOpenEnded: mayBeCut };
        }
      }
    }
  }
  const ends = (["start_factory_id", "end_factory_id"] as const).map((column) => ({ text: column, column }));
  return { ...sheet, header: { ...sheet.header, headings: [...ends, measure] }, rows };
}
