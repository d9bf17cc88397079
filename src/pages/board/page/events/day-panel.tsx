import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { timeOfDay } from "../../../../text/clock.js";
import type { PlanDate } from "../../../parts/analysis/dates.js";
import { when } from "../../../parts/format.js";
import { Field, Form } from "../forms/field.js";
import { refusalOf } from "../forms/refusal.js";
import { shownOf } from "../state/shown.js";
import { DayField, timeIn } from "./moments.js";
import { cancelOrder, clearTime, describeEvent, eventsOf, removeEvent, restoreOrder, setTime } from "./news.js";
import { NewsForm, type PanelProps } from "./news-form.js";
import { NoticeList, useNotices } from "./notices.js";
import { type Proposal, ProposalView } from "./proposal.js";

/** The tab "Run the day" of the side panel, which is about 340 pixels wide and scrolls. It stays mounted while hidden. */
export function DayPanel({ date, ...props }: PanelProps & { readonly date: PlanDate | undefined }): VNode {
  const { board, state, shown } = props;
  const { document } = board;
  const { day } = shown;
  const { start, rows } = document.plan;
  const [proposal, setProposal] = useState<Proposal>();
  const notices = useNotices(board, document);
  const replanButton = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (!proposal || proposal.document === state.proposal) return;
    setProposal(undefined);
    replanButton.current?.focus();
  }, [state.proposal]);
  if (proposal && proposal.document === state.proposal && proposal.document === shown.document)
    return <ProposalView board={board} shown={shown} proposal={proposal} />;

  const replan = async (): Promise<void> => {
    const before = shownOf(document, await board.ask("picture", document, undefined)).run;
    const found = await board.search(document);
    if (!found) return;
    const proposed = { ...document, plan: found.plan };
    // Before the day runs, the drivers' news are only those of this change.
    const news = document.told ? await board.ask("noticesFor", proposed, undefined) : (found.notices ?? []);
    if (board.document !== document) return;
    setProposal({ document: proposed, found, before, notices: news });
    board.select({});
    board.propose(proposed);
  };
  const isBusy = state.search !== undefined || state.proposal !== undefined;
  return (
    <fieldset class="day-panel" disabled={isBusy} aria-label="Run the day">
      <Form
        label="The time now"
        onSend={async (values) =>
          values("time") === "" ? clearTime(board, day) : setTime(board, day, timeIn(day, values, "time", "Time now"))
        }
      >
        <DayField day={day} label="Day" preset={start ?? date?.whole.from} />
        <Field
          label="Time now"
          name="time"
          example="such as 10:30"
          preset={start === undefined ? "" : timeOfDay(start, day.calendar)}
        />
        <button type="submit">Set</button>
      </Form>
      <p class="hint">
        {start === undefined
          ? "Once the trucks are out, set the time. What they have begun by then stays as it is."
          : `What was begun before ${when(day, start)} stays as it is.`}
      </p>
      <h3>What has happened</h3>
      <NewsForm {...props} />
      <NewsList {...props} />
      <p class="buttons replan">
        <button
          ref={replanButton}
          type="button"
          class="primary"
          disabled={rows.length === 0}
          onClick={() => replan().catch((error) => board.tell(refusalOf(error), true))}
        >
          Replan
        </button>
        <small>
          {state.search
            ? "Searching… Stop takes the best so far."
            : rows.length === 0
              ? "There is no plan yet."
              : "You see the changes first."}
        </small>
      </p>
      {notices.length > 0 && (
        <section aria-label="Drivers to tell">
          <h3>Drivers to tell</h3>
          <p class="hint">Each notice is also on the sheet of its day.</p>
          <NoticeList shown={shown} notices={notices} />
          <button
            type="button"
            onClick={() => board.commit("Mark the drivers as told", { ...document, told: document.plan })}
          >
            All have been told
          </button>
        </section>
      )}
    </fieldset>
  );
}

interface Entry {
  readonly time?: string;
  readonly text: string;
  readonly takeBack: () => Promise<void>;
}

function NewsList({ board, shown: { day, run } }: PanelProps): VNode {
  const { document } = board;
  const isAboard = (id: string): boolean => run.orders.has(id) && Boolean(day.goneOrders?.includes(id));
  const entries: Entry[] = [
    ...eventsOf(document).map((event) => {
      const timed = { ...event, at: event.at ?? document.plan.start ?? 0 };
      return {
        time: when(day, timed.at),
        text: describeEvent(day, timed),
        takeBack: () => removeEvent(board, day, event),
      };
    }),
    ...document.addedOrders.map(({ id }) => ({ text: `Order ${id} is added`, takeBack: () => cancelOrder(board, id) })),
    ...document.cancelledOrders.map((id) => ({
      text: `Order ${id} is cancelled${isAboard(id) ? ". Its truck had set out, so a replan decides where it is set down" : ""}`,
      takeBack: () => restoreOrder(board, id),
    })),
  ];
  return (
    <ul class="news-list">
      {entries.map(({ time, text, takeBack }, place) => (
        <li key={`${place} ${text}`}>
          <span>
            {time && <b>{time} </b>}
            {text}
          </span>
          <button
            type="button"
            class="quiet"
            title="Take back"
            aria-label={`Take back: ${text}`}
            onClick={() => takeBack().catch((error) => board.tell(refusalOf(error), true))}
          >
            ✕
          </button>
        </li>
      ))}
    </ul>
  );
}
