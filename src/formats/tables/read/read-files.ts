import { InputError } from "../../../model/errors.js";
import type { Instance } from "../../../model/instance.js";
import { instanceFrom } from "./instance-tables.js";
import { type FileInMemory, memorySource } from "./memory-source.js";
import { type ProblemFound, TableError } from "./problems.js";
import type { ReadOptions } from "./sheet.js";
import type { TableFound } from "./tables-found.js";

export interface FilesRead {
  /** Absent if there are problems. */
  readonly instance?: Instance;
  /** Every file or sheet that has headings, as far as reading got. */
  readonly tables: readonly TableFound[];
  readonly problems: readonly ProblemFound[];
}

/** The day in CSV files or workbooks, read as a folder of them is. What is wrong with them is returned, not thrown. */
export async function readFiles(files: readonly FileInMemory[], options: ReadOptions = {}): Promise<FilesRead> {
  const tables = new Map<string, TableFound>();
  const onTable = (table: TableFound): void => void tables.set(table.name, table);
  try {
    const instance = await instanceFrom({ ...memorySource(files), onTable }, options);
    return { instance, tables: [...tables.values()], problems: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = error instanceof TableError ? error.problems : [{ message: error.message }];
    return { tables: [...tables.values()], problems };
  }
}
