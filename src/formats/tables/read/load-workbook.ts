import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../../../model/errors.js";
import { LIMITS } from "../../../model/limits.js";
import { type DateStyles, mendDateCells, mendDateFormats, mendDateSystem } from "./date-cells.js";
import { withoutNoise } from "./numbers.js";
import { type Cell, quoted } from "./sheet.js";
import { type CellRange, extentOf, hasCalculatedFormula, mendWorksheet, mergedRanges } from "./worksheet-xml.js";

export interface Worksheet {
  readonly name: string;
  readonly data: unknown[][];
  readonly merges: readonly CellRange[];
  readonly countsFrom1904: boolean;
}

type Parts = Record<string, Uint8Array>;

export async function loadWorksheets(path: string): Promise<Worksheet[]> {
  try {
    const parts = unpack(readFileSync(path));
    const listed = listSheets(parts);
    const sheetParts = Object.keys(parts).filter((name) => name.includes("worksheets/"));
    const xmlOf = (part: string): string => Buffer.from(parts[part]).toString("latin1");
    const asksToBeCalculated = /\bfullCalcOnLoad="(1|true)"/.test(textOf(parts["xl/workbook.xml"]));
    const areZerosFalse = asksToBeCalculated && !sheetParts.some((part) => hasCalculatedFormula(xmlOf(part)));
    const dateStyles = mendDateStyles(parts);
    const { countsFrom1904 } = dateStyles;
    const merges: CellRange[][] = [];
    for (const part of sheetParts) {
      const index = listed.findIndex((sheet) => sheet.part === part);
      const xml = mendDateCells(mendWorksheet(xmlOf(part), areZerosFalse), dateStyles);
      checkExtent(listed[index]?.name ?? part, xml);
      if (index >= 0) merges[index] = mergedRanges(xml);
      parts[part] = Buffer.from(xml, "latin1");
    }
    // An id of more than 15 digits would change as a number.
    const parseNumber = (text: string): Cell => (/^\d{16,}$/.test(text) ? text : withoutNoise(Number(text)));
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer, { parseNumber });
    // A sheet that is a chart has no data.
    return sheets.map(({ sheet, data = [] }, index) => ({
      name: sheet,
      data,
      merges: merges[index] ?? [],
      countsFrom1904,
    }));
  } catch (error) {
    const reason = error instanceof InputError ? "" : "it is damaged, cut short or not an .xlsx workbook: ";
    throw new InputError(`cannot read ${path}: ${reason}${(error as Error).message}`);
  }
}

function unpack(zip: Uint8Array): Parts {
  let bytes = 0;
  return unzipSync(zip, {
    filter: ({ name, originalSize }): boolean => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      bytes += originalSize;
      if (bytes <= LIMITS.workbookBytes) return true;
      throw new InputError(`expected a workbook of at most ${LIMITS.workbookBytes} bytes unpacked; save it as CSV`);
    },
  });
}

function textOf(part: Uint8Array | undefined): string {
  return new TextDecoder().decode(part);
}

function mendDateStyles(parts: Parts): DateStyles {
  function mend<Mended extends { xml: string }>(part: string, mended: (xml: string) => Mended): Mended {
    const result = mended(textOf(parts[part]));
    if (parts[part]) parts[part] = Buffer.from(result.xml);
    return result;
  }
  const stylesPart = Object.keys(parts).find((name) => /(^|\/)styles\d*\.xml$/.test(name)) ?? "";
  const { shown } = mend(stylesPart, mendDateFormats);
  return { shown, countsFrom1904: mend("xl/workbook.xml", mendDateSystem).countsFrom1904 };
}

/** In the workbook's order, each with the part that holds it. */
function listSheets(parts: Parts): { name: string; part: string }[] {
  const attribute = (tag: string, name: string): string => new RegExp(`\\b${name}="([^"]*)"`).exec(tag)?.[1] ?? "";
  const links = textOf(parts["xl/_rels/workbook.xml.rels"]).match(/<(\w+:)?Relationship [^<>]*>/g) ?? [];
  const targets = new Map(links.map((link) => [attribute(link, "Id"), attribute(link, "Target")]));
  return (textOf(parts["xl/workbook.xml"]).match(/<(\w+:)?sheet [^<>]*>/g) ?? []).map((tag) => ({
    name: attribute(tag, "name"),
    part: posix.resolve("/xl", targets.get(attribute(tag, "id")) ?? "").slice(1),
  }));
}

/** The library fills the whole rectangle up to the farthest value. */
function checkExtent(name: string, xml: string): void {
  const { rows, columns } = extentOf(xml);
  if (rows * columns <= LIMITS.worksheetCells) return;
  throw new InputError(
    `sheet ${quoted(name)} spans ${rows} rows and ${columns} columns; expected at most ${LIMITS.worksheetCells} cells`,
  );
}
