// Where tables come from. The reader knows no more of a disk, or of the files that were dropped on a page.
import type { TableFound } from "./tables-found.js";

export interface TableFile {
  /** As messages name it. */
  readonly path: string;
  /** Without its folder. */
  readonly name: string;
  readonly size: number;
  /** In pieces that split no UTF-8 character. Each is valid only until the next is asked for. */
  chunks(): Iterable<Uint8Array>;
  bytes(): Uint8Array;
}

/** One file, which must hold a table, or the files of a folder. Each is opened when its turn comes, and may throw. */
export type Place = { readonly file: TableFile } | { files(): readonly FileEntry[] };

export interface FileEntry {
  readonly path: string;
  open(): TableFile;
}

export interface TableSource {
  /** The instance's. */
  readonly name: string;
  /** As messages name the last of `own`. */
  readonly folder: string;
  /** Nearest first. */
  readonly own: readonly Place[];
  /** Where a network may stand as well. */
  readonly above: readonly Place[];
  /** May throw a better error than that no tables were found. */
  readonly onNoTables?: () => void;
  /** Told of each table, and again whenever more is known of it. */
  readonly onTable?: (table: TableFound) => void;
}

/** Hidden files, lock files, editors' backups, Markdown notes, and the folders in which dockroute keeps copies. */
export const IGNORED_NAME = /^\.|^~\$|~$|\.(bak|md)$|^dockroute(_network$|-unsaved-)/i;

export function firstChunk(file: TableFile): Uint8Array {
  const [start = new Uint8Array()] = file.chunks();
  return start;
}
