// Work as the browser keeps it. All pages that are opened from files may share this one database.
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import { boardJson, documentIn } from "../../board-file.js";
import type { BoardDocument } from "../../document.js";

/** What a list shows of a piece of work. */
export interface Label {
  readonly id: string;
  /** Which page it was done on. */
  readonly page: string;
  readonly name: string;
  readonly savedAt: number;
  readonly hasDay: boolean;
  readonly isPlanned: boolean;
  /** New with each saving, so that a tab can tell whether another has saved since. */
  readonly revision: string;
}

const DATABASE = "dockroute-board";
/** Files are large and seldom change, so they stand apart. */
const STORES = ["labels", "documents", "files"];
export const MOST_KEPT = 30;

function result<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

let database: Promise<IDBDatabase> | undefined;

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () => {
    for (const name of STORES) request.result.createObjectStore(name);
  };
  const connection = await result(request);
  connection.onversionchange = () => connection.close();
  return connection;
}

/** All of it happens, or none. */
async function transact<Value>(
  mode: IDBTransactionMode,
  work: (stores: IDBObjectStore[]) => Promise<Value>,
): Promise<Value> {
  let transaction: IDBTransaction | undefined;
  try {
    database ??= connect();
    const begun = (await database).transaction(STORES, mode);
    transaction = begun;
    const ended = new Promise((resolve, reject) => {
      begun.oncomplete = resolve;
      begun.onabort = () => {
        transaction = undefined;
        reject(begun.error);
      };
    });
    return (await Promise.all([work(STORES.map((name) => begun.objectStore(name))), ended]))[0];
  } catch (error) {
    // The connection may have been closed, as when the browser's data is cleared.
    database = undefined;
    if (transaction && !transaction.error) transaction.abort();
    throw error;
  }
}

async function newestFirst(labels: IDBObjectStore): Promise<Label[]> {
  return (await result<Label[]>(labels.getAll())).sort((a, b) => b.savedAt - a.savedAt);
}

export function labelsKept(): Promise<Label[]> {
  return transact("readonly", ([labels]) => newestFirst(labels));
}

/** Throws `InputError` if it is damaged, gone, or of a later version. */
export async function documentKept(id: string): Promise<BoardDocument> {
  const [json, files] = await transact("readonly", ([, documents, kept]) =>
    Promise.all([result(documents.get(id)), result<FileInMemory[] | undefined>(kept.get(id))]),
  );
  return { ...documentIn("The work that this browser kept", files && json), files: files ?? [] };
}

export function discard(id: string): Promise<void> {
  return transact("readwrite", async (stores) => {
    for (const store of stores) store.delete(id);
  });
}

/** What a tab last read or wrote. */
export interface Held {
  readonly label: Label;
  readonly files: BoardDocument["files"];
  /** This tab wrote it. Any other work may be open in another tab, and is never written over. */
  readonly isOwn: boolean;
}

export function keep(page: string, document: BoardDocument, held?: Held): Promise<Held & { isOvertaken: boolean }> {
  return transact("readwrite", async (stores) => {
    const [labels, documents, files] = stores;
    const all = await newestFirst(labels);
    const stored = all.find(({ id }) => id === held?.label.id);
    const isOvertaken = stored !== undefined && stored.revision !== held?.label.revision;
    const replaced = held?.isOwn && !isOvertaken ? stored : undefined;
    const revision = crypto.getRandomValues(new Uint32Array(3)).join("-");
    const id = replaced?.id ?? revision;
    // The order of the list must hold even if the clock is put back.
    const savedAt = Math.max(Date.now(), (all[0]?.savedAt ?? 0) + 1);
    const label = {
      id,
      page,
      revision,
      savedAt,
      name: document.name,
      hasDay: document.files.length > 0,
      isPlanned: document.plan.rows.length > 0,
    };
    labels.put(label, id);
    documents.put(boardJson({ ...document, files: [] }), id);
    if (!replaced || held?.files !== document.files) files.put(document.files, id);
    for (const old of all.filter((one) => one !== replaced).slice(MOST_KEPT - 1))
      for (const store of stores) store.delete(old.id);
    return { label, files: document.files, isOwn: true, isOvertaken };
  });
}
