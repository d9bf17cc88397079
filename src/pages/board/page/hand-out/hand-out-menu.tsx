import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { PaperName } from "../../worker/paper.js";
import { download } from "../forms/download.js";
import { refusalOf } from "../forms/refusal.js";
import type { BoardProps } from "../state/board.js";
import { MenuButton, type MenuItem } from "../widgets/menu.js";
import { PrintDialog, type Sheets } from "./print-dialog.js";

/** At the end of the top bar. */
export function HandOutMenu({ board, state }: BoardProps): VNode {
  const [sheets, setSheets] = useState<Sheets>();
  const withPaper = (name: PaperName, use: (content: string | Uint8Array) => void) => (): Promise<void> =>
    board.ask("paper", board.document, name).then(use, (error) => board.tell(refusalOf(error), true));
  const printed = (name: PaperName, title: string): MenuItem => ({
    label: `Print the ${title.toLowerCase()}`,
    onChoose: withPaper(name, (html) => setSheets({ title, fileName: `${name}.html`, html: String(html) })),
  });
  const downloaded = (name: PaperName, label: string, fileName: string, note = fileName): MenuItem => ({
    label,
    note,
    onChoose: withPaper(name, (content) => download(fileName, content)),
  });
  const { plan, addedOrders, cancelledOrders } = board.document;
  const hasNews = [plan.events, plan.earlier?.events, plan.earlier?.goneOrders, addedOrders, cancelledOrders].some(
    (list) => list?.length,
  );
  const items = [
    printed("drivers", "Drivers' sheets"),
    printed("doors", "Door lists"),
    { ...downloaded("workbook", "Download the workbook", "result.xlsx"), startsGroup: true },
    downloaded("plan", "Download the plan", "plan.csv"),
    downloaded(
      "kit",
      "Download the day with its data",
      "check.zip",
      hasNews ? "with the day's events and orders" : undefined,
    ),
  ];
  // What is on the screen meanwhile is not the plan.
  const isUnsettled = state.proposal !== undefined || state.search !== undefined;
  return (
    <>
      <MenuButton label="Hand out" items={items} disabled={!state.shown || plan.rows.length === 0 || isUnsettled} />
      {sheets && <PrintDialog sheets={sheets} onClose={() => setSheets(undefined)} />}
    </>
  );
}
