import { headerAmong, ROWS_LOOKED_AT } from "../guess/find-header.js";
import { loadWorksheets, type Worksheet } from "./load-workbook.js";
import type { Mapping } from "./mapping.js";
import type { Cell, OnOtherSheet, Sheet, SheetRow } from "./sheet.js";
import type { TableFile } from "./table-source.js";

/** The worksheets that hold one of our tables. */
export async function workbookSheets(
  file: TableFile,
  mappings: readonly Mapping[] = [],
  onOther?: OnOtherSheet,
): Promise<Sheet[]> {
  const worksheets = await loadWorksheets(file);
  return worksheets.flatMap((worksheet): Sheet[] => {
    const { name, data, countsFrom1904 } = worksheet;
    const header = headerAmong((index) => data[index]?.map(cellOf), mappings);
    const fullName = `${file.path} (sheet ${JSON.stringify(name)})`;
    if (!header) {
      onOther?.(
        fullName,
        data.slice(0, ROWS_LOOKED_AT).map((row) => row.map(cellOf)),
      );
      return [];
    }
    const firstIndex = header.line;
    showMergedCells(worksheet, firstIndex);
    function* rows(): Generator<SheetRow> {
      for (let index = firstIndex; index < data.length; index++)
        yield { cells: data[index].map(cellOf), line: index + 1 };
    }
    return [
      {
        name: fullName,
        ownNames: [name, file.name],
        header,
        rows,
        countsFrom1904,
      },
    ];
  });
}

/** Only the first cell of a merged range holds its value. The others would pass for empty, and so for a count of 0. */
function showMergedCells({ data, merges }: Worksheet, firstRow: number): void {
  for (const { top, left, bottom, right } of merges) {
    const value = data[top]?.[left] ?? null;
    if (top < firstRow || value === null) continue;
    for (const row of data.slice(top, bottom + 1)) {
      if (row.some((cell) => cell !== null)) row.fill("#MERGED", left, right + 1);
    }
    data[top][left] = value;
  }
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return timeText(value);
  return typeof value === "number" ? value : String(value ?? "");
}

/** A workbook keeps a time without a date as a time after its day zero, which is in 1899 or, from a Mac, 1904. */
function timeText(date: Date): string {
  const seconds = Math.round(date.getTime() / 1000);
  const year = date.getUTCFullYear();
  if (!(year >= 1899 && year <= 9999)) return "#DATE!";
  const text = new Date(seconds * 1000).toISOString();
  if (year > 1904) return `${text.slice(0, 10)} ${text.slice(11, 19)}`;
  const dayZero = (year >= 1903 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) / 1000;
  return `${Math.floor((seconds - dayZero) / 3600)}${text.slice(13, 19)}`;
}

/** Every worksheet, whatever it holds. */
export async function worksheetRows(
  file: TableFile,
): Promise<{ name: string; countsFrom1904: boolean; rows: SheetRow[] }[]> {
  return (await loadWorksheets(file)).map(({ name, data, countsFrom1904 }) => ({
    name: `${file.path} (sheet ${JSON.stringify(name)})`,
    countsFrom1904,
    rows: data.map((cells, index) => ({ cells: cells.map(cellOf), line: index + 1 })),
  }));
}
