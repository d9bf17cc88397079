// What the workbook library would misread, or not read at all, is mended in a worksheet's XML beforehand.
import { columnLetters } from "../../../text/column-letters.js";

/** Counted from 0, both ends included. */
export interface CellRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** Tags may carry a namespace prefix, as in `<x:c>`. */
const ROW_OR_CELL = /<((?:\w+:)?)(row|c)(?=[ />])([^<>]*)>/g;
const CELL_WITHOUT_PLACE = /<(?:\w+:)?(?:row|c)(?=[ />])(?![^<>]*\br=)/;
const FORMULA_CELL =
  /<((?:\w+:)?)c [^<>]*?\b(r="\w+")[^<>]*><\1f\b[^<>]*>(?:[^<>]*<\/\1f>)?(?:<\1v ?\/>|<\1v>([^<>]*)<\/\1v>)?<\/\1c>/g;
const TRUTH_CELL =
  /(<(?:\w+:)?c\s[^<>]*\bt=["']b["'][^<>]*(?<!\/)>\s*(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?\s*)?<(?:\w+:)?v>)([^<>]*)/g;

/** With `areZerosFalse`, a formula's stored 0 is no result. */
export function mendWorksheet(xml: string, areZerosFalse: boolean): string {
  return showFailedCells(mendTruthValues(CELL_WITHOUT_PLACE.test(xml) ? placeCells(xml) : xml), areZerosFalse);
}

/** Some programs write the word, and the library knows only 1 and 0. */
function mendTruthValues(xml: string): string {
  return xml.replace(TRUTH_CELL, (cell, before: string, written: string) => {
    const value = /^(1|true)$/i.test(written.trim()) ? 1 : /^(0|false)$/i.test(written.trim()) ? 0 : undefined;
    return value === undefined ? cell.replace(/\bt=["']b["']/, 't="str"') : before + value;
  });
}

/** Programs that write formulas without calculating them store either nothing or 0 for each. */
export function hasCalculatedFormula(xml: string): boolean {
  for (const [, , , value] of xml.matchAll(FORMULA_CELL)) if (value && value !== "0") return true;
  return false;
}

/** A row or a cell may leave out its place, and then follows the one before. */
function placeCells(xml: string): string {
  let [row, column] = [-1, -1];
  return xml.replace(ROW_OR_CELL, (tag, prefix: string, name: string, attributes: string) => {
    const place = /\br=["'](\w+)/.exec(attributes)?.[1];
    if (name === "row") [row, column] = [place ? Number(place) - 1 : row + 1, -1];
    else column = place ? columnOf(place) : column + 1;
    return place ? tag : `<${prefix}${name} r="${name === "c" ? columnLetters(column) : ""}${row + 1}"${attributes}>`;
  });
}

/** The library gives #N/A, or a formula that was never calculated, as empty; and an empty count is read as 0. */
function showFailedCells(xml: string, areZerosFalse: boolean): string {
  return xml
    .replace(/(<(?:\w+:)?c [^<>]*)\bt="e"/g, '$1t="str"')
    .replace(FORMULA_CELL, (cell, prefix: string, place: string, value?: string) => {
      const isCalculated = value ? !areZerosFalse : /^[^>]*\bt="str"/.test(cell);
      return isCalculated ? cell : `<${prefix}c ${place} t="str"><${prefix}v>#NOT CALCULATED</${prefix}v></${prefix}c>`;
    });
}

/** Up to the farthest value. */
export function extentOf(xml: string): { rows: number; columns: number } {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>/g)) {
    columns = Math.max(columns, columnOf(letters) + 1);
    rows = Math.max(rows, Number(row));
  }
  return { rows, columns };
}

/** Counted from 1. */
export function hiddenRows(xml: string): number[] {
  const tags = xml.match(/<(?:\w+:)?row\s[^<>]*\bhidden=["'](?:1|true)["'][^<>]*>/g) ?? [];
  return tags.map((tag) => Number(/\br=["'](\d+)/.exec(tag)?.[1]));
}

export function mergedRanges(xml: string): CellRange[] {
  const found = xml.matchAll(/<(?:\w+:)?mergeCell ref="([A-Z]+)(\d+):([A-Z]+)(\d+)"/g);
  return [...found].map(([, left, top, right, bottom]) => ({
    top: Number(top) - 1,
    left: columnOf(left),
    bottom: Number(bottom) - 1,
    right: columnOf(right),
  }));
}

/** Of a place such as "AB" or "AB12". */
function columnOf(place: string): number {
  let column = 0;
  for (let index = 0; place[index] >= "A"; index++) column = column * 26 + place.charCodeAt(index) - 64;
  return column - 1;
}
