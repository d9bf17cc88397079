import type { Factory } from "./instance.js";

/** Stands for a factory that could not be found. It differs from `NO_FACTORY`, so that a misspelt id makes no job. */
export const UNKNOWN_FACTORY = -2;

/** Finds factories by id, and explains an id that it cannot find. */
export class FactoryIndex {
  private readonly indexes = new Map<string, number>();
  private lookalikes: Map<string, string> | undefined;

  constructor(factories: readonly Pick<Factory, "id">[]) {
    for (const [index, { id }] of factories.entries()) if (!this.indexes.has(id)) this.indexes.set(id, index);
  }

  indexOf(id: string): number {
    return this.indexes.get(id) ?? UNKNOWN_FACTORY;
  }

  startsAnother(id: string): boolean {
    return [...this.indexes.keys()].some((known) => known !== id && known.startsWith(id));
  }

  /** The id that differs from this at most as `looseForm` allows. */
  lookalikeOf(id: string): string | undefined {
    this.lookalikes ??= new Map([...this.indexes.keys()].map((known) => [looseForm(known), known]));
    return this.lookalikes.get(looseForm(id));
  }

  /** What to tell a user who gave the unknown `id`. */
  expectedFor(id: string): string {
    const expected = "expected the id of a site";
    const match = this.lookalikeOf(id);
    if (match === undefined) {
      const isExponent = /^\d([.,]\d+)?e\+\d+$/i.test(id);
      return isExponent ? `${expected}; a spreadsheet may have turned the id into a number` : expected;
    }
    const cause = /^0\d/.test(match) || /^0\d/.test(id) ? " A spreadsheet may have stripped leading zeros." : "";
    return `${expected}; did you mean ${JSON.stringify(match)}?${cause}`;
  }
}

/** Without what spreadsheets and typists change: leading zeros, a trailing ".0", letter case, width and punctuation. */
export function looseForm(id: string): string {
  return id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[.,]0$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/^0+(?=.)/, "");
}
