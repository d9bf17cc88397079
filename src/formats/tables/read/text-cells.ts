// Text for people decides nothing, so no cell of it is refused.
import type { Column } from "../columns.js";
import { isFailure, meansNoValue, type SheetRow, tidyText } from "./sheet.js";
import type { Table } from "./table.js";

/** With it, exports keep a spreadsheet from running a phone number. */
const FORMULA_GUARD = /^'(?=[=+\-@])/;

/** From all the columns that fill it. A reference keeps its column's name, as a gate asks for it by that. */
export function readForPeople(table: Table, { cells }: SheetRow, column: Column): string | undefined {
  const texts = table.sheet.header.headings.flatMap((heading, place) => {
    if (heading.column !== column) return [];
    const text = onOneLine(tidyText(cells[place] ?? "")).replace(FORMULA_GUARD, "");
    if (meansNoValue(text) || isFailure(text)) return [];
    return column === "reference" && heading.claim !== "proper" ? `${onOneLine(heading.text)} ${text}` : text;
  });
  return joinedTexts(column, texts) || table.sheet.constants?.get(column)?.value;
}

/** Each part once. */
export function joinedTexts(column: Column, texts: readonly string[]): string {
  const separator = column === "reference" || column.endsWith("remarks") ? "; " : ", ";
  return texts.reduce((joined, text) => {
    if (joined === "") return text;
    const isKnown = `${separator}${joined}${separator}`.includes(`${separator}${text}${separator}`);
    return isKnown ? joined : joined + separator + text;
  }, "");
}

function onOneLine(text: string): string {
  return text
    .split(/[\r\n]+/)
    .map((line) => line.replace(/\p{Cc}/gu, " ").trim())
    .filter(Boolean)
    .join(", ");
}
