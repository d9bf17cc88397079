// A document as plain JSON, with its files in base64.
import { latin1Text } from "../../text/bytes.js";
import type { BoardDocument } from "./document.js";

export interface DocumentJson extends Omit<BoardDocument, "files"> {
  readonly files: readonly { readonly name: string; readonly base64: string }[];
}

export function jsonOfDocument(document: BoardDocument): DocumentJson {
  return { ...document, files: document.files.map(({ name, bytes }) => ({ name, base64: btoa(latin1Text(bytes)) })) };
}

export function documentOfJson(json: DocumentJson): BoardDocument {
  return { ...json, files: json.files.map(({ name, base64 }) => ({ name, bytes: bytesOf(atob(base64)) })) };
}

function bytesOf(text: string): Uint8Array {
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}
