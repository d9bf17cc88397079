// The map, and under it the details of the selection, the broken rules, or the day's events.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { touches } from "../../../parts/analysis/dates.js";
import { spanOf } from "../../../parts/analysis/routes.js";
import { geographyOf } from "../../../parts/map/projection.js";
import { RouteMap } from "../../../parts/map/route-map.js";
import { DayPanel } from "../events/day-panel.js";
import { Tabs } from "../widgets/tabs.js";
import type { Desk } from "./desk.js";
import { BreachList, Details } from "./details.js";

const TABS = ["details", "rules", "day"] as const;
export type SideTab = (typeof TABS)[number];

export function SidePanel(props: Desk & { readonly tab: SideTab; readonly onTab: (tab: SideTab) => void }): VNode {
  const { day, run, board, state, shown, tab, onTab, selection } = props;
  const geography = useMemo(() => geographyOf(day, sitesToFrame(props)), [day, props.date, selection.order]);
  const { breaches = [] } = run;
  const rules = breaches.length > 0 ? <span class="trouble">Broken rules: {breaches.length}</span> : "Rules";
  return (
    <aside class="side-panel" aria-label="Map and details">
      {geography ? (
        <RouteMap {...props} geography={geography} />
      ) : (
        <p class="no-map">A map needs the sites' latitude and longitude.</p>
      )}
      <Tabs
        label="Side panel"
        titles={["Details", rules, "Run the day"]}
        chosen={TABS.indexOf(tab)}
        onChoose={(index) => onTab(TABS[index])}
      />
      {tab !== "day" && (
        <div
          key={tab === "details" && selection.order}
          class="side-content details"
          role="tabpanel"
          aria-label="Details"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard
          tabIndex={0}
        >
          {tab === "details" ? <Details {...props} /> : <BreachList {...props} breaches={breaches} />}
          {tab === "rules" && breaches.length === 0 && (
            <p class="empty">The plan keeps every rule. A change that breaks one is allowed, and is listed here.</p>
          )}
        </div>
      )}
      <div class="side-content no-keys" role="tabpanel" aria-label="Run the day" hidden={tab !== "day"}>
        <DayPanel {...{ board, state, shown }} date={props.date} />
      </div>
    </aside>
  );
}

/** Those of the date's routes, of the unplanned orders and of the chosen one. */
function sitesToFrame({ run, date, selection }: Desk): number[] {
  const stops = run.routes.flat().filter((stop) => !date || touches(date, spanOf(stop)));
  const orders = [...run.orders.values()].filter(
    ({ order, status }) => status === "unassigned" || order.id === selection.order,
  );
  return [
    ...run.vehicles.map(({ startFactory }) => startFactory),
    ...stops.map(({ factory }) => factory),
    ...orders.flatMap(({ order }) => [order.pickup, order.delivery].filter((site) => site >= 0)),
  ];
}
