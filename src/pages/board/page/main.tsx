import { render } from "preact";
import { DOCUMENT_ELEMENT_ID, WORKER_ELEMENT_ID } from "../document.js";
import { type DocumentJson, documentOfJson } from "../document-json.js";
import { App } from "./app.js";
import { keeper } from "./saving/keeper.js";
import { Board } from "./state/board.js";

function textIn(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

const workerUrl = URL.createObjectURL(new Blob([JSON.parse(textIn(WORKER_ELEMENT_ID))], { type: "text/javascript" }));
const source = textIn(DOCUMENT_ELEMENT_ID);
void keeper.restore(documentOfJson(JSON.parse(source) as DocumentJson), source).then((restored) => {
  const board = new Board(restored, workerUrl);
  keeper.watch(board);
  render(<App board={board} />, document.getElementById("app") as HTMLElement);
});
