// The board with a day on it.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { localDayAt } from "../../../../model/calendar.js";
import { chosenStop, type Selection } from "../../../parts/selection.js";
import { dateShown } from "../../../parts/timeline/view.js";
import { DragCard } from "../change/drag-parts.js";
import { Dragging } from "../change/dragging.js";
import { useActions } from "../change/use-actions.js";
import type { DayProps } from "../state/board.js";
import { ordersAt } from "../state/shown.js";
import { dayInView } from "./day-in-view.js";
import type { Desk } from "./desk.js";
import { Figures } from "./figures.js";
import { OrderPanel } from "./order-panel.js";
import { SidePanel, type SideTab } from "./side-panel.js";
import { TimelinePanel } from "./timeline-panel.js";
import { useView } from "./use-view.js";

export function Workspace(props: DayProps): VNode {
  const { board, state, shown } = props;
  const { day, run } = shown;
  const { selection } = state;
  const [, redraw] = useState({});
  const [tab, setTab] = useState<SideTab>("details");
  const dragging = useMemo(() => new Dragging(board, () => redraw({})), [board]);
  const acting = useActions(board);
  const viewing = useView(shown, selection);

  /** A stop elsewhere ends the choice of an order or a site, so that a key never acts on what is out of mind. */
  function onSelect(chosen: Selection): void {
    const stop = chosenStop(run, chosen);
    const order = !stop || ordersAt(stop).includes(chosen.order ?? "") ? chosen.order : undefined;
    board.select({ ...chosen, order, factory: stop ? undefined : chosen.factory });
    if (tab === "rules" && !document.activeElement?.closest(".side-panel")) setTab("details");
  }

  const date = dateShown(day, viewing.view);
  const time = day.dates.length === 0 ? undefined : (date?.whole.from ?? shown.document.plan.start);
  useLayoutEffect(() => dayInView.set(time === undefined ? undefined : localDayAt(time, day.calendar)), [time, day]);
  useLayoutEffect(() => {
    // On the window, as a click on a panel's text leaves the focus with no control.
    const clear = ({ key, target }: KeyboardEvent): void => {
      if (key === "Escape" && !(target as Element).closest('dialog, [role="menu"]')) board.select({});
    };
    addEventListener("keydown", clear);
    return () => removeEventListener("keydown", clear);
  }, [board]);
  const desk: Desk = { ...props, ...viewing, day, run, selection, onSelect, date, dragging, acting };
  const { drag } = dragging;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only hears the keys of the controls within
    <div class={drag ? "workspace is-dragging" : "workspace"} onKeyDown={acting.onKeyDown}>
      <Figures {...props} onBreaches={() => setTab("rules")} />
      <OrderPanel {...desk} />
      <TimelinePanel {...desk} />
      <SidePanel {...desk} tab={tab} onTab={setTab} />
      {drag && <DragCard {...{ shown, drag, dragging }} />}
      {acting.menu}
    </div>
  );
}
