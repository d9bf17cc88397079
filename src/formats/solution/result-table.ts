import type { Item } from "../../model/items.js";

/** Undefined is an empty cell. */
export type ResultCell = string | number | readonly Item[] | undefined;

export interface ResultTable {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly ResultCell[])[];
  /** So many last columns follow the clock times in a CSV file, where the others keep their places of earlier releases. */
  readonly addedColumns?: number;
  /** Its CSV file is for a spreadsheet, and has its times only as the clock shows them. */
  readonly isForPeople?: boolean;
}

/** Whether a column holds seconds after the first midnight. */
export function isTimeColumn(name: string): boolean {
  return name.startsWith("expect_") || (name.endsWith("_at") && !name.startsWith("amount_"));
}
