// What was taken for what, what is wrong, and the rules of the day.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { setupText } from "../../../../formats/setup/setup-file.js";
import { someOf } from "../../../../text/shown.js";
import { count } from "../../../parts/format.js";
import type { ReadingShown } from "../../worker/calls.js";
import type { Carried } from "../../worker/carry-over.js";
import { download } from "../forms/download.js";
import { refusalOf } from "../forms/refusal.js";
import type { Board } from "../state/board.js";
import { Dialog } from "../widgets/dialog.js";
import { ChoiceList } from "./choice-list.js";
import { applyDraft, bring, carriedOf, changeDraft, type Draft, type DraftProps, drafts } from "./draft.js";
import { pickFiles } from "./dropped-files.js";
import { Notes, Problems, Warnings } from "./remarks.js";
import { RulesForm } from "./rules-form.js";
import { TableCards } from "./table-cards.js";

interface Verdict {
  readonly draft?: Draft;
  readonly reading: ReadingShown;
  /** Absent while there are problems. */
  readonly carried?: Carried;
}

const NOTHING_READ: ReadingShown = { tables: [], problems: [], warnings: [], notes: [] };
const MOST_NAMED = 5;

async function verdictOn(board: Board, draft: Draft): Promise<Verdict> {
  let reading = NOTHING_READ;
  try {
    if (draft.document.files.length === 0) return { draft, reading };
    reading = await board.ask("read", draft.document, undefined);
    if (reading.problems.length > 0) return { draft, reading };
    const carried = await carriedOf(board, draft);
    return { draft, carried, reading: { ...reading, warnings: [...carried.warnings, ...reading.warnings] } };
  } catch (error) {
    const lines = refusalOf(error)
      .split(/\n\s*/)
      .filter((line) => !/^\d+ problems:$/.test(line));
    return { draft, reading: { ...reading, problems: lines.map((message) => ({ message })) } };
  }
}

export function DataDialog({ board, draft }: DraftProps): VNode {
  const [verdict, setVerdict] = useState<Verdict>({ reading: NOTHING_READ });
  const body = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    void verdictOn(board, draft).then((found) => drafts.value === draft && setVerdict(found));
  }, [board, draft]);
  const { document } = draft;
  const { reading, carried } = verdict;
  const props = { board, draft, reading };
  const close = (): void => drafts.set(undefined);
  const apply = (): void => {
    const wrong = body.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (wrong) wrong.focus();
    // If it is refused, the list of problems says why.
    else if (drafts.value) applyDraft(board, drafts.value).catch(refusalOf);
  };
  const pick = (accept?: string): void => pickFiles((files) => bring(board, files), accept);
  return (
    <Dialog title="Data and rules" class="data-dialog" onClose={close}>
      <div class="data-body" ref={body} aria-busy={verdict.draft !== draft}>
        <section aria-label="Data">
          <div class="data-head">
            <label>
              Name of the day{" "}
              <input
                type="text"
                maxLength={200}
                key={document.name}
                defaultValue={document.name}
                onChange={({ currentTarget }) =>
                  changeDraft(board, { document: { ...document, name: currentTarget.value.trim() } })
                }
              />
            </label>
            <button type="button" onClick={() => pick()}>
              Add or replace files
            </button>
          </div>
          {draft.refusal && (
            <p class="remarks problems" role="alert">
              {draft.refusal}
            </p>
          )}
          <Problems {...props} />
          <Warnings {...props} />
          {document.files.length === 0 && (
            <p class="empty">There are no tables yet. Drop CSV files or a workbook here.</p>
          )}
          <TableCards {...props} />
          <ChoiceList board={board} draft={draft} />
          <Notes {...props} />
        </section>
        <RulesForm board={board} draft={draft} />
      </div>
      <div class="data-foot">
        <button type="button" onClick={() => pick(".json")}>
          Load setup
        </button>
        <button
          type="button"
          onClick={() => download("setup.json", setupText(drafts.value?.document.setup ?? document.setup))}
        >
          Save setup
        </button>
        <div class="outcome" role="status">
          {carried ? (
            <Outcome board={board} draft={draft} carried={carried} />
          ) : (
            reading.problems.length > 0 && <b class="trouble">Mend the problems to go on.</b>
          )}
        </div>
        <button type="button" onClick={close}>
          {draft.isFirst ? "Close" : "Cancel"}
        </button>
        <button type="button" class="primary" disabled={!carried} onClick={apply}>
          Use this data
        </button>
      </div>
    </Dialog>
  );
}

function Outcome({ board, draft, carried }: DraftProps & { readonly carried: Carried }): VNode {
  const { counts, keepsWork, dropped, takenOff } = carried;
  const { document, planFile } = draft;
  const isOtherDay = document.files !== board.document.files || counts.fresh + dropped.length + takenOff.length > 0;
  const asksToKeep = document.plan.rows.length > 0 && !planFile && (isOtherDay || !keepsWork || draft.keepsWork);
  const named = (ids: readonly string[], fate: string): string | false =>
    ids.length > 0 && `${count(ids.length, "order")} ${fate} (${someOf(ids, MOST_NAMED)})`;
  const fates = [
    `${count(counts.planned, "order")} planned`,
    !planFile && counts.fresh > 0 && `${count(counts.fresh, "new order")} unplanned`,
    named(dropped, planFile ? "not in the tables, and left out" : "gone, and dropped"),
    named(takenOff, "changed, and taken off"),
  ]
    .filter(Boolean)
    .join(", ");
  return (
    <>
      <b>
        ✓ {count(counts.orders, "order")}, {count(counts.vehicles, "truck")} and {count(counts.sites, "site")}
      </b>
      {planFile && <span>The plan that you brought is used: {fates}.</span>}
      {asksToKeep && (
        <label>
          <input
            type="checkbox"
            checked={keepsWork}
            onChange={({ currentTarget }) => changeDraft(board, { keepsWork: currentTarget.checked })}
          />{" "}
          Keep the plan
          {keepsWork ? `: ${fates}.` : ". Without it, a new day begins."}
        </label>
      )}
    </>
  );
}
