// The files that go into a board. A page is passed around, so it holds no file of the folder that its day does not need.

import { readBenchmarkFile } from "../formats/benchmark-files/read.js";
import { instanceFingerprint } from "../formats/json/fingerprint.js";
import { diskSource } from "../formats/tables/read/disk-source.js";
import { instanceFrom } from "../formats/tables/read/instance-tables.js";
import type { FileInMemory } from "../formats/tables/read/memory-source.js";
import { readFiles } from "../formats/tables/read/read-files.js";
import type { ReadOptions } from "../formats/tables/read/sheet.js";
import type { FileEntry } from "../formats/tables/read/table-source.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { isVroomFile } from "./day-input.js";

/** `instance` is what `path` holds under these options. */
export async function filesOfDay(path: string, instance: Instance, options: ReadOptions): Promise<FileInMemory[]> {
  if (isVroomFile(path) || readBenchmarkFile(path, options.loading))
    throw new InputError(`${path} holds no tables; the board needs CSV files or a workbook`);
  const source = diskSource(path);
  const taken = new Set<string>();
  await instanceFrom(
    { ...source, onTable: ({ name, isTaken }) => (isTaken ? taken.add(name) : taken.delete(name)) },
    options,
  );
  const entries = [...source.own, ...source.above].flatMap((place): readonly FileEntry[] =>
    "file" in place ? [{ path: place.file.path, open: () => place.file }] : place.files(),
  );
  const files = [...new Map(entries.map((entry) => [entry.path, entry])).values()]
    .filter((entry) => [...taken].some((name) => name === entry.path || name.startsWith(`${entry.path} (sheet `)))
    .map(({ open }) => ({ name: open().name, bytes: open().bytes() }));
  const again = await readFiles(files, options);
  if (again.instance && instanceFingerprint(again.instance) === instanceFingerprint(instance)) return files;
  const names = files.map(({ name }) => name).join(", ");
  throw new InputError(`side by side, ${names} give another day than ${path} does; put just its tables in one folder`);
}
