// Files as the browser hands them over: picked, dropped, or in a folder that was dropped.
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import { IGNORED_NAME } from "../../../../formats/tables/read/table-source.js";
import { InputError } from "../../../../model/errors.js";
import { number } from "../../../parts/format.js";
import { BOARD_LIMITS } from "../../board-file.js";

const MEGABYTE = 2 ** 20;
/** A board is passed around, so it takes none of the other things that lie in a folder. */
const WANTED_OF_A_FOLDER = /\.([ct]sv|txt|xls[xmb]?|ods)$|setup.*\.json$/i;

export function expectRoom(sizes: readonly number[], mostBytes: number = BOARD_LIMITS.bytesOfFiles): void {
  const bytes = sizes.reduce((a, b) => a + b, 0);
  if (sizes.length > BOARD_LIMITS.files)
    throw new InputError(`These are too many files: a board takes at most ${BOARD_LIMITS.files}.`);
  if (bytes > mostBytes)
    throw new InputError(
      `These files have ${number(Math.ceil(bytes / MEGABYTE))} MB, and a board takes at most ${mostBytes / MEGABYTE} MB.`,
    );
}

/** Throws `InputError`, before it reads any, if they are too many or too large. */
export function filesRead(given: readonly File[]): Promise<FileInMemory[]> {
  const files = [...new Map(given.map((file) => [file.name, file])).values()].filter(
    ({ name }) => !IGNORED_NAME.test(name),
  );
  if (files.length === 0) throw new InputError("There is no table among these files.");
  expectRoom(
    files.map(({ size }) => size),
    BOARD_LIMITS.bytes,
  );
  return Promise.all(
    files.map(async (file) => {
      const buffer = await file.arrayBuffer().catch(() => {
        throw new InputError(`${file.name} could not be opened. If it is a folder, bring the files in it.`);
      });
      return { name: file.name, bytes: new Uint8Array(buffer) };
    }),
  );
}

/** Not every browser has it. The older way to list a folder is closed to a page that is opened from a file. */
interface WithHandle {
  getAsFileSystemHandle?(): Promise<{ values(): AsyncIterable<FileSystemHandle> }>;
}

/** A folder gives the tables that lie directly in it. Call it within the event, as the browser forgets a drop after that. */
export async function filesDropped({ items }: DataTransfer): Promise<File[]> {
  const found = [...items].map((item: DataTransferItem & WithHandle) => {
    const itself = [item.getAsFile() ?? []].flat();
    const folder = item.webkitGetAsEntry()?.isDirectory ? item.getAsFileSystemHandle?.() : undefined;
    return folder?.then((handle) => filesAmong(handle.values())).catch(() => itself) ?? itself;
  });
  return (await Promise.all(found)).flat();
}

async function filesAmong(handles: AsyncIterable<FileSystemHandle>): Promise<File[]> {
  const files: File[] = [];
  for await (const handle of handles) {
    if (handle instanceof FileSystemFileHandle && WANTED_OF_A_FOLDER.test(handle.name))
      files.push(await handle.getFile());
    if (files.length > BOARD_LIMITS.files) break;
  }
  return files;
}

export function pickFiles(onPicked: (files: File[]) => void, accept = ""): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: accept === "", accept });
  input.onchange = () => input.files?.length && onPicked([...input.files]);
  input.click();
}
