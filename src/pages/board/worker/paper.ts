// What is handed out, made as `dockroute check --out` makes it.
import { planCsv } from "../../../formats/plan/write-plan.js";
import { resultWorkbook } from "../../../formats/solution/result-workbook.js";
import { type HandedOut, handedOutOf } from "../../../planners/given/handed-out.js";
import { doorsHtml } from "../../sheets/doors-page.js";
import { driversHtml } from "../../sheets/page.js";
import type { BoardDocument } from "../document.js";
import { checkKit } from "./check-kit.js";
import { dayOf } from "./day.js";
import { runOf, withPricing } from "./pricing.js";
import { noticesIn } from "./running-day.js";

type Maker = (handedOut: HandedOut, document: BoardDocument) => string | Uint8Array | Promise<Uint8Array>;

const MAKERS = {
  drivers: ({ solution }) => driversHtml(solution),
  doors: ({ solution }) => doorsHtml(solution),
  workbook: ({ solution, rows }) => resultWorkbook(solution, undefined, rows),
  plan: ({ solution, rows }) => planCsv(rows, solution.instance.calendar),
  kit: async (handedOut, document) => checkKit(document, (await dayOf(document)).instance, handedOut),
} satisfies Record<string, Maker>;

export type PaperName = keyof typeof MAKERS;

export async function paper(document: BoardDocument, name: PaperName): Promise<string | Uint8Array> {
  const [run, notices] = await withPricing(
    document,
    (pricing) => [runOf(pricing), noticesIn(pricing, document.told)] as const,
  );
  const { solution, rows } = await handedOutOf(run);
  return MAKERS[name]({ solution: notices.length > 0 ? { ...solution, notices } : solution, rows }, document);
}
