import { render } from "preact";
import { DOCUMENT_ELEMENT_ID, WORKER_ELEMENT_ID } from "../document.js";
import { type DocumentJson, documentOfJson } from "../document-json.js";
import { App } from "./app.js";
import { Board } from "./state/board.js";

function jsonIn<Value>(id: string): Value {
  return JSON.parse(document.getElementById(id)?.textContent ?? "");
}

const workerUrl = URL.createObjectURL(new Blob([jsonIn<string>(WORKER_ELEMENT_ID)], { type: "text/javascript" }));
const board = new Board(documentOfJson(jsonIn<DocumentJson>(DOCUMENT_ELEMENT_ID)), workerUrl);
render(<App board={board} />, document.getElementById("app") as HTMLElement);
