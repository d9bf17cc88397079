// The messages between the page and a worker.
import type { BoardDocument } from "../document.js";
import type { CALLS } from "./calls.js";
import type { SearchProgress } from "./watching.js";

type Calls = typeof CALLS;
export type CallName = keyof Calls;
export type InputOf<Name extends CallName> = Parameters<Calls[Name]>[1];
export type OutputOf<Name extends CallName> = Awaited<ReturnType<Calls[Name]>>;

export interface Call {
  readonly id: number;
  readonly name: CallName;
  /** The parts of the document that differ from those of the last call. */
  readonly changes: Partial<BoardDocument>;
  readonly input: unknown;
}

/** A search that is stopped answers with the best so far. */
export type Request = Call | { readonly stop: true };

export type Reply = { readonly id: number } & (
  | { readonly output: unknown }
  | { readonly progress: SearchProgress }
  /** `isRefusal` if the input is at fault. After any other error the worker is not to be trusted. */
  | { readonly error: string; readonly isRefusal: boolean }
);
