// A worker's side of the protocol.
import { InputError } from "../../../model/errors.js";
import { type BoardDocument, EMPTY_DOCUMENT } from "../document.js";
import { CALLS } from "./calls.js";
import type { Reply, Request } from "./protocol.js";
import type { Searching } from "./watching.js";

type AnyCall = (document: BoardDocument, input: unknown, searching: Searching) => Promise<unknown>;

export function answerer(send: (reply: Reply) => void): (request: Request) => Promise<void> {
  let document = EMPTY_DOCUMENT;
  let stopper = new AbortController();
  return async (request) => {
    if ("stop" in request) {
      stopper.abort();
      stopper = new AbortController();
      return;
    }
    const { id, name, changes, input } = request;
    document = { ...document, ...changes };
    const searching: Searching = { signal: stopper.signal, report: (progress) => send({ id, progress }) };
    try {
      send({ id, output: await (CALLS[name] as AnyCall)(document, input, searching) });
    } catch (error) {
      send({
        id,
        error: error instanceof Error ? error.message : String(error),
        isRefusal: error instanceof InputError,
      });
    }
  };
}
