import { unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError } from "../../../model/errors.js";
import { LIMITS } from "../../../model/limits.js";
import { utf8Text } from "../../../text/bytes.js";
import { type DateStyles, mendDateCells, mendDateFormats, mendDateSystem } from "./date-cells.js";
import { withoutNoise } from "./numbers.js";
import { type Cell, quoted } from "./sheet.js";
import type { TableFile } from "./table-source.js";
import {
  type CellRange,
  extentOf,
  hasCalculatedFormula,
  hiddenRows,
  mendWorksheet,
  mergedRanges,
} from "./worksheet-xml.js";

export interface Worksheet {
  readonly name: string;
  readonly data: unknown[][];
  readonly merges: readonly CellRange[];
  readonly countsFrom1904: boolean;
  readonly isHidden: boolean;
  /** Counted from 1. */
  readonly hiddenLines: ReadonlySet<number>;
}

type Parts = Record<string, Uint8Array>;

export async function loadWorksheets({ path, bytes }: TableFile): Promise<Worksheet[]> {
  try {
    const parts = unpack(bytes());
    const listed = listSheets(parts);
    const sheetParts = Object.keys(parts).filter((name) => name.includes("worksheets/"));
    const xmlOf = (part: string): string => utf8Text(parts[part]);
    const asksToBeCalculated = /\bfullCalcOnLoad="(1|true)"/.test(utf8Text(parts["xl/workbook.xml"]));
    const areZerosFalse = asksToBeCalculated && !sheetParts.some((part) => hasCalculatedFormula(xmlOf(part)));
    const dateStyles = mendDateStyles(parts);
    const { countsFrom1904 } = dateStyles;
    const merges: CellRange[][] = [];
    const hiddenLines: number[][] = [];
    for (const part of sheetParts) {
      const index = listed.findIndex((sheet) => sheet.part === part);
      const xml = mendDateCells(mendWorksheet(xmlOf(part), areZerosFalse), dateStyles);
      checkExtent(listed[index]?.name ?? part, xml);
      if (index >= 0) [merges[index], hiddenLines[index]] = [mergedRanges(xml), hiddenRows(xml)];
      parts[part] = new TextEncoder().encode(xml);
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
      isHidden: listed[index]?.isHidden === true,
      hiddenLines: new Set(hiddenLines[index]),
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

function mendDateStyles(parts: Parts): DateStyles {
  function mend<Mended extends { xml: string }>(part: string, mended: (xml: string) => Mended): Mended {
    const result = mended(utf8Text(parts[part]));
    if (parts[part]) parts[part] = new TextEncoder().encode(result.xml);
    return result;
  }
  const stylesPart = Object.keys(parts).find((name) => /(^|\/)styles\d*\.xml$/.test(name)) ?? "";
  const { shown } = mend(stylesPart, mendDateFormats);
  return { shown, countsFrom1904: mend("xl/workbook.xml", mendDateSystem).countsFrom1904 };
}

/** In the workbook's order, each with the part that holds it. */
function listSheets(parts: Parts): { name: string; part: string; isHidden: boolean }[] {
  const attribute = (tag: string, name: string): string => new RegExp(`\\b${name}="([^"]*)"`).exec(tag)?.[1] ?? "";
  const links = utf8Text(parts["xl/_rels/workbook.xml.rels"]).match(/<(\w+:)?Relationship [^<>]*>/g) ?? [];
  const targets = new Map(links.map((link) => [attribute(link, "Id"), attribute(link, "Target")]));
  return (utf8Text(parts["xl/workbook.xml"]).match(/<(\w+:)?sheet [^<>]*>/g) ?? []).map((tag) => ({
    name: attribute(tag, "name"),
    isHidden: /\sstate=["'](very)?hidden["']/i.test(tag),
    part: partAt(targets.get(attribute(tag, "id")) ?? ""),
  }));
}

/** A link starts from the folder xl, unless it starts with a slash. */
function partAt(target: string): string {
  const steps = target.startsWith("/") ? [] : ["xl"];
  for (const step of target.split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** The library fills the whole rectangle up to the farthest value. */
function checkExtent(name: string, xml: string): void {
  const { rows, columns } = extentOf(xml);
  if (rows * columns <= LIMITS.worksheetCells) return;
  throw new InputError(
    `sheet ${quoted(name)} spans ${rows} rows and ${columns} columns; expected at most ${LIMITS.worksheetCells} cells`,
  );
}
