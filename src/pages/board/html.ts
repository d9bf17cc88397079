import { builtFile, inlinePage } from "../inline-page.js";
import { type BoardDocument, DOCUMENT_ELEMENT_ID, WORKER_ELEMENT_ID } from "./document.js";
import { jsonOfDocument } from "./document-json.js";

/** The planning board as one file, which opens with this document. */
export function boardHtml(document: BoardDocument): string {
  return inlinePage("board", {
    [DOCUMENT_ELEMENT_ID]: jsonOfDocument(document),
    [WORKER_ELEMENT_ID]: builtFile("board", "worker.js"),
  });
}
