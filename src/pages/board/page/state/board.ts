// The page's one state, and every way to change it.
import { InputError } from "../../../../model/errors.js";
import { analyse, type Day, type Run } from "../../../parts/analysis/day.js";
import type { Selection } from "../../../parts/selection.js";
import type { BoardDocument } from "../../document.js";
import type { Picture } from "../../worker/pricing.js";
import type { CallName, InputOf, OutputOf } from "../../worker/protocol.js";
import type { Found, SearchProgress, SearchWish } from "../../worker/search.js";
import { type History, historyFrom, redone, undone, withStep } from "./history.js";
import { WorkerDied, WorkerLine } from "./worker-line.js";

/** A document as it is on the screen. */
export interface Shown {
  readonly document: BoardDocument;
  readonly picture: Picture;
  readonly day: Day;
  readonly run: Run;
}

export interface Message {
  readonly text: string;
  /** Trouble stays until it is dismissed. */
  readonly isTrouble: boolean;
}

export interface BoardState {
  readonly history: History;
  /** On the screen in place of the document, until it is committed or withdrawn. The plan cannot be edited meanwhile. */
  readonly proposal?: BoardDocument;
  /** It lags behind the document while that is priced. Absent without files, or with a `refusal`. */
  readonly shown?: Shown;
  /** Why the files cannot be read, or the plan does not fit them. */
  readonly refusal?: string;
  readonly search?: Partial<SearchProgress>;
  readonly selection: Selection;
  readonly message?: Message;
}

export class Board {
  state: BoardState;
  private readonly listeners = new Set<() => void>();
  /** Two, so that pricing never waits for a search. */
  private readonly pricer: WorkerLine;
  private readonly searcher: WorkerLine;

  constructor(document: BoardDocument, workerUrl: string) {
    this.state = { history: historyFrom(document), selection: {} };
    this.pricer = new WorkerLine(workerUrl);
    this.searcher = new WorkerLine(workerUrl);
    void this.draw();
  }

  get document(): BoardDocument {
    return this.state.history.present.document;
  }

  /** The listener is called after each change of the state. Returns what ends that. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** One step of undo. */
  commit(label: string, document: BoardDocument): void {
    this.turnTo(withStep(this.state.history, { label, document }));
  }

  /** Begins anew, with nothing to undo. */
  open(document: BoardDocument): void {
    this.turnTo(historyFrom(document));
  }

  undo(): void {
    this.turnTo(undone(this.state.history));
  }

  redo(): void {
    this.turnTo(redone(this.state.history));
  }

  propose(proposal: BoardDocument | undefined): void {
    this.set({ proposal });
    void this.draw();
  }

  select(selection: Selection): void {
    this.set({ selection });
  }

  tell(text: string | undefined, isTrouble = false): void {
    this.set({ message: text === undefined ? undefined : { text, isTrouble } });
  }

  /** Of any document. Fails with `InputError`; or with `WorkerDied`, which has been told, if a new worker dies too. */
  async ask<Name extends CallName>(name: Name, document: BoardDocument, input: InputOf<Name>): Promise<OutputOf<Name>> {
    try {
      return await this.pricer.ask(name, document, input);
    } catch (error) {
      if (!(error instanceof WorkerDied)) throw error;
      this.tell(`The calculation failed (${error.message}) and was started again. Your plan is kept.`, true);
      return this.pricer.ask(name, document, input);
    }
  }

  /** Shows its progress, and commits nothing. Undefined if it failed, which has been told, or was overtaken by a step. */
  async search(document: BoardDocument, wish: SearchWish = {}): Promise<Found | undefined> {
    this.set({ search: {} });
    try {
      return await this.searcher.ask("search", document, wish, (search) => this.set({ search }));
    } catch (error) {
      this.tell(`The search failed: ${(error as Error).message}. Your plan is kept.`, true);
      return undefined;
    } finally {
      this.set({ search: undefined });
    }
  }

  stopSearch(): void {
    this.searcher.stop();
  }

  private set(changes: Partial<BoardState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }

  private turnTo(history: History): void {
    this.set({ history, proposal: undefined });
    void this.draw();
  }

  private async draw(): Promise<void> {
    const document = this.state.proposal ?? this.document;
    const isStale = (): boolean => document !== (this.state.proposal ?? this.document);
    if (document.files.length === 0) return this.set({ shown: undefined, refusal: undefined });
    try {
      const picture = await this.ask("picture", document, undefined);
      const day = analyse(picture.instance, [{ ...picture, label: "" }]);
      if (!isStale()) this.set({ shown: { document, picture, day, run: day.runs[0] }, refusal: undefined });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof WorkerDied)) throw error;
      if (!isStale()) this.set({ shown: undefined, refusal: error.message });
    }
  }
}

/** Every part takes these. */
export interface BoardProps {
  readonly board: Board;
  readonly state: BoardState;
}
