// The page's one state, and every way to change it.
import { InputError } from "../../../../model/errors.js";
import type { Selection } from "../../../parts/selection.js";
import type { BoardDocument } from "../../document.js";
import type { Picture } from "../../worker/pricing.js";
import type { CallName, InputOf, OutputOf } from "../../worker/protocol.js";
import type { Found, SearchWish } from "../../worker/search.js";
import type { SearchProgress } from "../../worker/watching.js";
import { type History, historyFrom, redone, undone, withStep } from "./history.js";
import { latestOnly } from "./latest-only.js";
import { carriedOver, type Shown, shownOf } from "./shown.js";
import { WorkerDied, WorkerLine } from "./worker-line.js";

export type { Shown };

/** An object, so that the same words can be said twice. */
export interface Message {
  readonly text: string;
}

export interface Search {
  /** Absent until there is a first plan. */
  readonly progress?: SearchProgress;
  /** With the best plan so far. It is on the screen. */
  readonly glimpse?: BoardDocument;
  /** The step that its result becomes. Absent if that is only proposed. */
  readonly label?: string;
}

export interface BoardState {
  readonly history: History;
  /** On the screen in place of the document, until it is committed or withdrawn. The plan cannot be edited meanwhile. */
  readonly proposal?: BoardDocument;
  /** It lags behind the document while that is priced. Absent without files, or with a `refusal`. */
  readonly shown?: Shown;
  /** Why the files cannot be read, or the plan does not fit them. */
  readonly refusal?: string;
  readonly search?: Search;
  /** How many edits wait for their price. */
  readonly editing: number;
  readonly selection: Selection;
  /** It goes by itself, while trouble stays until it is dismissed. */
  readonly news?: Message;
  readonly trouble?: Message;
}

export class Board {
  state: BoardState;
  private readonly listeners = new Set<() => void>();
  /** Three, so that pricing never waits for a search or an explanation. */
  private readonly pricer: WorkerLine;
  private readonly adviser: WorkerLine;
  private readonly searcher: WorkerLine;
  private readonly drawing = latestOnly();
  private edits: Promise<void> = Promise.resolve();
  private searches = 0;

  constructor(document: BoardDocument, workerUrl: string) {
    this.state = { history: historyFrom(document), selection: {}, editing: 0 };
    this.pricer = new WorkerLine(workerUrl);
    this.adviser = new WorkerLine(workerUrl);
    this.searcher = new WorkerLine(workerUrl);
    this.draw();
  }

  get document(): BoardDocument {
    return this.state.history.present.document;
  }

  /** The screen is about to change. */
  get isBusy(): boolean {
    const { shown, refusal, search, editing } = this.state;
    const isBehind = this.wanted.files.length > 0 && refusal === undefined && shown?.document !== this.wanted;
    return isBehind || search !== undefined || editing > 0;
  }

  private get wanted(): BoardDocument {
    return this.state.search?.glimpse ?? this.state.proposal ?? this.document;
  }

  /** The listener is called after each change of the state. Returns what ends that. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** One step of undo. It ends a search. */
  commit(label: string, document: BoardDocument, picture?: Picture): void {
    if (picture) this.show(document, picture);
    this.turnTo(withStep(this.state.history, { label, document }));
  }

  /** Begins anew, with nothing to undo. */
  open(document: BoardDocument): void {
    this.turnTo(historyFrom(document));
  }

  undo(): void {
    this.inTurn(() => {
      const { search, proposal, history } = this.state;
      // What is on the screen and not yet a step is the first thing to go.
      const isStep = !search && !proposal;
      if (isStep && history.past.length > 0) this.tell(`Undone: ${history.present.label}.`);
      this.turnTo(isStep ? undone(history) : history);
    });
  }

  redo(): void {
    this.inTurn(() => {
      const { history } = this.state;
      if (history.future.length === 0) return;
      this.tell(`Redone: ${history.future[0].label}.`);
      this.turnTo(redone(history));
    });
  }

  /** After the edits that are waiting, so that quick keys lose none. */
  inTurn(task: () => void | Promise<void>): void {
    this.set({ editing: this.state.editing + 1 });
    this.edits = this.edits
      .then(task)
      .catch((error: Error) => this.fail(error))
      .finally(() => this.set({ editing: this.state.editing - 1 }));
  }

  propose(proposal: BoardDocument | undefined): void {
    this.set({ proposal });
    this.draw();
  }

  select(selection: Selection): void {
    this.set({ selection });
  }

  tell(text: string | undefined, isTrouble = false): void {
    this.set({ [isTrouble ? "trouble" : "news"]: text === undefined ? undefined : { text } });
  }

  fail(error: Error): void {
    if (error instanceof InputError) this.tell(error.message);
    else this.tell(`That could not be worked out: ${error.message}. Your plan is kept.`, true);
  }

  /** Of any document. Fails with `InputError`; or with `WorkerDied`, which has been told, if a new worker dies too. */
  async ask<Name extends CallName>(name: Name, document: BoardDocument, input: InputOf<Name>): Promise<OutputOf<Name>> {
    const line = name === "explain" ? this.adviser : this.pricer;
    try {
      return await line.ask(name, document, input);
    } catch (error) {
      if (!(error instanceof WorkerDied)) throw error;
      this.tell(`The calculation failed (${error.message}) and was started again. Your plan is kept.`, true);
      return line.ask(name, document, input);
    }
  }

  /**
   * Shows its progress. With a `label` its result becomes a step, and so does its best plan if it fails. Undefined if it
   * failed, which has been told, or was overtaken by a step.
   */
  async search(document: BoardDocument, wish: SearchWish = {}, label?: string): Promise<Found | undefined> {
    this.abandonSearch();
    const own = this.searches;
    this.set({ search: { label }, news: undefined, trouble: undefined });
    const outcome = await this.searcher
      .ask("search", document, wish, ({ plan, ...progress }) => {
        this.set({ search: { ...this.state.search, progress, ...(plan && { glimpse: { ...document, plan } }) } });
        if (plan) this.draw();
      })
      .catch((error: Error) => error);
    if (own !== this.searches) return undefined;
    const hasFailed = outcome instanceof Error;
    const best = hasFailed ? this.state.search?.glimpse : { ...document, plan: outcome.plan };
    this.set({ search: undefined });
    if (best && label) this.commit(label, best);
    else this.draw();
    if (!hasFailed) return outcome;
    const kept = best && label ? "The best plan so far is kept." : "Your plan is kept.";
    this.tell(`The search failed: ${outcome.message}. ${kept}`, true);
    return undefined;
  }

  stopSearch(): void {
    this.searcher.stop();
  }

  /** A planner changes the plan that is on the screen, so that ends a search and becomes a step. False, and told, if it is only proposed. */
  takeOver(): boolean {
    const { search, proposal, shown } = this.state;
    if (proposal || (search && !search.label)) {
      this.tell("This plan is only a proposal. Accept or discard it before you change it.");
      return false;
    }
    if (search?.label && shown && shown.document !== this.document) this.commit(search.label, shown.document);
    else if (search) this.turnTo(this.state.history);
    return true;
  }

  private abandonSearch(): void {
    this.searches++;
    if (this.state.search) this.searcher.end("it is no longer wanted");
  }

  private set(changes: Partial<BoardState>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener();
  }

  private turnTo(history: History): void {
    this.abandonSearch();
    this.set({ history, proposal: undefined, search: undefined, refusal: undefined });
    this.draw();
  }

  private show(document: BoardDocument, picture: Picture): void {
    const shown = shownOf(document, picture);
    this.set({ shown, refusal: undefined, selection: carriedOver(this.state.selection, this.state.shown, shown) });
  }

  private draw(): void {
    this.drawing(async () => {
      const document = this.wanted;
      if (document.files.length === 0) return this.set({ shown: undefined, refusal: undefined });
      try {
        if (document === this.state.shown?.document) return await this.ask("prepare", document, undefined);
        const picture = await this.ask("picture", document, undefined);
        // Of a search's plans, one that is a moment old is better than none.
        if (document === this.wanted || this.state.search?.glimpse) this.show(document, picture);
      } catch (error) {
        if (document !== this.wanted || this.state.search) return;
        if (error instanceof InputError || !this.state.shown)
          this.set({ shown: undefined, refusal: (error as Error).message });
        else this.fail(error as Error);
      }
    });
  }
}

/** Every part takes these. */
export interface BoardProps {
  readonly board: Board;
  readonly state: BoardState;
}

/** For the parts that need a day. */
export interface DayProps extends BoardProps {
  readonly shown: Shown;
}
