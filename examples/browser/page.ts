import type { Played, Reply, Request } from "./worker.js";

const find = <Found extends Element>(selector: string): Found => document.querySelector(selector) as Found;
const form = find<HTMLFormElement>("form");
const button = find<HTMLButtonElement>("button");
const verdict = find("[role=status]");

const figure = (value: number, digits: number): string =>
  value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });

function showRow(engine: Request["engine"], share: number, played?: Played): void {
  find<HTMLProgressElement>(`#${engine} progress`).value = share;
  const [, ...cells] = document.querySelectorAll(`#${engine} td`);
  const texts = played
    ? [figure(played.score, 2), figure(played.seconds, 2), figure(played.epochs / played.seconds, 0)]
    : [];
  for (const [index, cell] of cells.entries()) cell.textContent = texts[index] ?? "";
}

async function play(request: Request): Promise<Played> {
  const worker = new Worker("bundled/worker.js");
  const played = await new Promise<Played>((resolve, reject) => {
    worker.onerror = () => reject(new Error("the worker did not start"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("share" in data) showRow(request.engine, data.share);
      else if ("error" in data) reject(new Error(data.error));
      else resolve(data);
    };
    worker.postMessage(request);
  }).finally(() => worker.terminate());
  showRow(request.engine, 1, played);
  return played;
}

async function compareEngines(): Promise<string> {
  const fields = new FormData(form);
  const day = { orders: Number(fields.get("orders")), policy: fields.get("policy") as Request["policy"] };
  showRow("wasm", 0);
  showRow("ts", 0);
  // One after the other, so that they do not compete for a core.
  const wasm = await play({ ...day, engine: "wasm" });
  const ts = await play({ ...day, engine: "ts" });
  const scores = wasm.score === ts.score ? "The scores are equal" : "The scores differ";
  return `${scores}, and wasm was ${figure(ts.seconds / wasm.seconds, 1)} times as fast as ts.`;
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  button.disabled = true;
  verdict.textContent = "Simulating…";
  verdict.textContent = await compareEngines().catch((error: Error) => `It failed: ${error.message}`);
  button.disabled = false;
});
