import type { VNode } from "preact";
import { OrderDetails } from "../../../parts/orders/order-details.js";
import { chosenOrder } from "../../../parts/selection.js";
import { StopPanel } from "../../../parts/stop-details.js";
import { TimelineButtons, TimelineLegend } from "../../../parts/timeline/controls.js";
import { goToStop, Timeline, type TimelineProps } from "../../../parts/timeline/timeline.js";
import { usePrinting, useWindowHeight } from "../../../parts/widgets/window.js";

/** What the window must hold beside the timeline: the choice of day and run, and the notice of the chosen order. */
const OTHER_PIXELS = 150;
const LEAST_HEIGHT = 320;
/** A canvas much taller than this stays blank. */
const MOST_PRINTED_HEIGHT = 8000;

export function Vehicles(props: TimelineProps): VNode {
  const { day, run, selection, onSelect } = props;
  const onScreen = Math.max(LEAST_HEIGHT, useWindowHeight() - OTHER_PIXELS);
  const mostHeight = usePrinting() && !props.view.isCompact ? MOST_PRINTED_HEIGHT : onScreen;
  const planned = chosenOrder(run, selection);
  const { vehicle, place, factory } = selection;
  return (
    <>
      <p class="about">
        What each vehicle does through the day. A gap is time parked. Choose a stop to see its load
        {day.hasClosedHours && ", and above the rows, when its site is closed"}.
      </p>
      <TimelineButtons {...props} />
      {(planned || factory !== undefined) && (
        <div class="notice" role="status">
          {planned ? (
            <OrderDetails {...{ day, run, planned }} onStop={(stop) => goToStop(props, stop)} />
          ) : (
            <p>Stops at {day.factoryNames[factory as number]}.</p>
          )}
          <button type="button" onClick={() => onSelect({ vehicle, place })}>
            Show all
          </button>
        </div>
      )}
      <div class="gantt-and-stop">
        <div>
          <Timeline {...props} mostHeight={mostHeight} />
          <TimelineLegend day={day} />
        </div>
        <StopPanel {...props} />
      </div>
    </>
  );
}
