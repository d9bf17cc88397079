// Keeps each step in the browser, and brings the last one back.
import { InputError } from "../../../../model/errors.js";
import { type BoardDocument, EMPTY_DOCUMENT } from "../../document.js";
import { Store } from "../forms/store.js";
import type { Board } from "../state/board.js";
import { documentKept, type Held, keep, labelsKept } from "./shelf.js";

/** "failed" lasts until a step is kept again. */
export type Keeping = "idle" | "busy" | "kept" | "failed";

/** A browser that does not answer must not keep the page blank. */
const MOST_WAITED_MS = 5000;
const ADVICE = "Your plan is still on this page: save it as a file before you close it.";

class Keeper {
  readonly status = new Store<Keeping>("idle");
  /** The one that the page came with. */
  first = EMPTY_DOCUMENT;
  private page = "";
  private held?: Held;
  private greeting?: Parameters<Board["tell"]>;
  /** The last that was kept or saved as a file. */
  private safe?: BoardDocument;
  private latest?: BoardDocument;
  private isAnew = false;
  private writing = Promise.resolve();

  /** The last work on this page, or else `first`. `source` is the text that holds that. */
  async restore(first: BoardDocument, source: string): Promise<BoardDocument> {
    this.first = first;
    // A page with a day is known by that day, wherever it lies. Empty pages are all alike but for their place.
    this.page = hashOf(first.files.length > 0 ? source : source + location.pathname);
    try {
      const late = new Promise<never>((_, reject) => setTimeout(reject, MOST_WAITED_MS, new Error()));
      const found = await Promise.race([this.lastWork(), late]);
      if (!found) return first;
      this.held = found.held;
      if (found.document.files.length === 0) return found.document;
      this.status.set("kept");
      this.greeting = [`Your work of ${describeMoment(found.held.label.savedAt)} is back.`];
      return found.document;
    } catch (error) {
      if (error instanceof InputError)
        this.greeting = [`${error.message}. It is left as it is, and is not opened.`, true];
      else {
        this.status.set("failed");
        this.greeting = [
          "This browser does not let the page keep your work. Save it as a file before you close the page.",
          true,
        ];
      }
      return first;
    }
  }

  watch(board: Board): void {
    this.latest = board.document;
    this.safe = board.document;
    if (this.greeting) board.tell(...this.greeting);
    board.subscribe(() => {
      if (board.document === this.latest) return;
      const [document, isAnew] = [board.document, this.isAnew];
      [this.latest, this.isAnew] = [document, false];
      if (this.status.value !== "failed") this.status.set("busy");
      this.writing = this.writing.then(() => this.write(board, document, isAnew));
    });
    addEventListener("beforeunload", (event) => {
      if (this.safe !== this.latest && this.latest?.files.length) event.preventDefault();
    });
  }

  /** The next step begins another piece of work, and the present one stays in the list. */
  beginAnew(): void {
    this.isAnew = true;
  }

  savedAsFile(document: BoardDocument): void {
    this.safe = document;
  }

  isOpenHere(id: string): boolean {
    return this.held?.label.id === id;
  }

  private async lastWork(): Promise<{ held: Held; document: BoardDocument } | undefined> {
    const labels = (await labelsKept()).filter(({ page }) => page === this.page);
    const own = labels.find(({ id }) => id === this.ownId());
    const label = own ?? labels.at(0);
    if (!label) return undefined;
    const document = await documentKept(label.id);
    return { document, held: { label, files: document.files, isOwn: own !== undefined } };
  }

  private async write(board: Board, document: BoardDocument, isAnew: boolean): Promise<void> {
    if (isAnew && this.held?.files.length) this.held = undefined;
    try {
      const held = await keep(this.page, document, this.held);
      [this.held, this.safe] = [held, document];
      this.ownId(held.label.id);
      if (document === this.latest) this.status.set("kept");
      if (held.isOvertaken)
        board.tell(
          "This day was also changed in another tab. Each tab keeps its own work, and both are under File, Earlier work.",
          true,
        );
    } catch (error) {
      const isFull = (error as Error | null)?.name === "QuotaExceededError";
      if (this.status.value !== "failed")
        board.tell(
          `${isFull ? "This browser's storage is full" : "This browser could not keep your last step"}. ${ADVICE}`,
          true,
        );
      this.status.set("failed");
    }
  }

  /** A tab remembers over a reload which work it wrote. If it may not, it goes on in a copy of the newest. */
  private ownId(id?: string): string | null {
    const key = `dockroute-board-${this.page}`;
    try {
      if (id !== undefined) sessionStorage.setItem(key, id);
      return sessionStorage.getItem(key);
    } catch {
      return null;
    }
  }
}

export const keeper = new Keeper();

/** FNV-1a in two lanes. The browser's own hashes are closed to a page that is served without TLS. */
function hashOf(text: string): string {
  let [first, second] = [0x811c9dc5, text.length];
  for (let place = 0; place < text.length; place++) {
    first = Math.imul(first ^ text.charCodeAt(place), 0x01000193);
    second = Math.imul(second ^ (first >>> 15), 0x01000193);
  }
  return `${text.length}-${first >>> 0}-${second >>> 0}`;
}

/** On the reader's own clock. */
export function describeMoment(milliseconds: number): string {
  return new Date(milliseconds).toLocaleString("en-GB", {
    weekday: "short",
    day: "numeric",
    month: "short",
    hour: "2-digit",
    minute: "2-digit",
  });
}
