// All that the page can ask of a worker. Each call takes the document and one more value, and the page's types follow from these.
import type { BoardDocument } from "../document.js";
import { explanationOf, optionsOf } from "./advice.js";
import { carryOver } from "./carry-over.js";
import { type Reading, readingOf } from "./day.js";
import { type Edit, edited } from "./edit.js";
import { paper } from "./paper.js";
import { pictureOf, withPricing } from "./pricing.js";
import { noticesFor, planAt } from "./running-day.js";
import { search } from "./search.js";

/** Without the instance, whose matrices the page has no use for. */
export type ReadingShown = Omit<Reading, "instance">;

async function read(document: BoardDocument): Promise<ReadingShown> {
  const { instance: _instance, ...shown } = await readingOf(document);
  return shown;
}

export const CALLS = {
  paper,
  carryOver,
  planAt,
  noticesFor,
  read,
  picture: (document: BoardDocument) => withPricing(document, pictureOf),
  search,
  edit: (document: BoardDocument, edit: Edit) => withPricing(document, (pricing) => edited(pricing, edit)),
  options: (document: BoardDocument, orderIds: readonly string[]) =>
    withPricing(document, (pricing) => optionsOf(pricing, orderIds)),
  explain: (document: BoardDocument, orderId: string) =>
    withPricing(document, (pricing) => explanationOf(pricing, orderId)),
  /** Prices the plan ahead of the next question about it. */
  prepare: (document: BoardDocument) => withPricing(document, () => {}),
};
