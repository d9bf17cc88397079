// The page's side of the protocol. A worker is started when it is needed, and so again after one has died.
import { InputError } from "../../../../model/errors.js";
import type { BoardDocument } from "../../document.js";
import type { CallName, InputOf, OutputOf, Reply, Request } from "../../worker/protocol.js";
import type { SearchProgress } from "../../worker/watching.js";

/** Every call that was waiting fails with it. */
export class WorkerDied extends Error {}

interface Waiting {
  readonly resolve: (output: never) => void;
  readonly reject: (error: Error) => void;
  readonly onProgress?: (progress: SearchProgress) => void;
}

/** A worker that runs out of memory ends without a word. The patience doubles, in case it was only slow. */
const FIRST_PATIENCE_SECONDS = 20;

export class WorkerLine {
  private readonly url: string;
  private worker?: Worker;
  private sent: Partial<BoardDocument> = {};
  private readonly waiting = new Map<number, Waiting>();
  private lastId = 0;
  private silentSeconds = 0;
  private patience = FIRST_PATIENCE_SECONDS;

  constructor(url: string) {
    this.url = url;
    // Ticks and not the clock, as a laptop may sleep.
    setInterval(() => this.listen(), 1000);
  }

  /** Fails with `InputError` or `WorkerDied`. */
  ask<Name extends CallName>(
    name: Name,
    document: BoardDocument,
    input: InputOf<Name>,
    onProgress?: Waiting["onProgress"],
  ): Promise<OutputOf<Name>> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.waiting.set(id, { resolve, reject, onProgress });
      const changes = Object.entries(document).filter(([key, part]) => this.sent[key as keyof BoardDocument] !== part);
      this.sent = document;
      this.send({ id, name, input, changes: Object.fromEntries(changes) });
    });
  }

  stop(): void {
    if (this.worker) this.send({ stop: true });
  }

  /** Ends the worker at once. */
  end(reason: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.sent = {};
    this.silentSeconds = 0;
    for (const { reject } of this.waiting.values()) reject(new WorkerDied(reason));
    this.waiting.clear();
  }

  private listen(): void {
    this.silentSeconds = this.waiting.size > 0 ? this.silentSeconds + 1 : 0;
    if (this.silentSeconds < this.patience) return;
    this.patience *= 2;
    this.end("it no longer answers");
  }

  private send(request: Request): void {
    try {
      this.worker ??= this.start();
      this.worker.postMessage(request);
    } catch (error) {
      this.end((error as Error).message);
    }
  }

  private start(): Worker {
    const worker = new Worker(this.url);
    worker.onmessage = ({ data }: MessageEvent<Reply | "alive">) => {
      if (worker !== this.worker) return;
      this.silentSeconds = 0;
      if (data !== "alive") this.receive(data);
    };
    worker.onmessageerror = () => this.end("its answer could not be read");
    worker.onerror = (event) => {
      event.preventDefault();
      this.end(event.message ?? "it could not start");
    };
    return worker;
  }

  private receive(reply: Reply): void {
    const waiting = this.waiting.get(reply.id);
    if ("progress" in reply) waiting?.onProgress?.(reply.progress);
    else if ("error" in reply && !reply.isRefusal) this.end(reply.error);
    else {
      this.waiting.delete(reply.id);
      if ("error" in reply) waiting?.reject(new InputError(reply.error));
      else waiting?.resolve(reply.output as never);
    }
  }
}
