// The JSON files that the board writes and opens: a whole board, and a setup.
import type { Setup } from "../../../../formats/setup/setup.js";
import { parseSetup, SETUP_STAMP } from "../../../../formats/setup/setup-file.js";
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import { markedEncoding } from "../../../../formats/tables/read/text-file.js";
import { parseJsonText } from "../../../../json/json-syntax.js";
import { InputError } from "../../../../model/errors.js";
import { boardJson, documentIn } from "../../board-file.js";
import type { BoardDocument } from "../../document.js";
import { download } from "../forms/download.js";
import { refusalOf } from "../forms/refusal.js";
import type { Board } from "../state/board.js";
import { keeper } from "./keeper.js";

const textOf = (bytes: Uint8Array): string => new TextDecoder(markedEncoding(bytes)).decode(bytes);

export function isSavedFile({ name, bytes }: FileInMemory): boolean {
  return /\.json$/i.test(name) || /^\s*\{\s*"/.test(textOf(bytes.subarray(0, 200)));
}

/** Throws `InputError` for one that is damaged, of a later version, or neither. */
export function savedIn({ name, bytes }: FileInMemory): BoardDocument | Setup {
  const text = textOf(bytes);
  const content = parseJsonText(name, text) as { format?: unknown } | null;
  return content?.format === SETUP_STAMP.format ? parseSetup(name, text) : documentIn(name, content);
}

export function saveAsFile({ document }: Board): void {
  download(`${document.name || "day"}.board.json`, `${JSON.stringify(boardJson(document))}\n`);
  keeper.savedAsFile(document);
}

/** Throws `InputError`, and changes nothing, if its plan does not fit its tables. Without a plan, these may yet be mended. */
export async function openWork(board: Board, document: BoardDocument, name: string): Promise<void> {
  try {
    if (document.plan.rows.length > 0) await board.ask("picture", document, undefined);
    if (document.told) await board.ask("noticesFor", document, undefined);
  } catch (error) {
    throw new InputError(`${name} is damaged: ${refusalOf(error)}`);
  }
  keeper.beginAnew();
  board.commit(`Open ${name}`, document);
  board.tell(`Opened ${name}.`);
}
