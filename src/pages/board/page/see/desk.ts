import type { PlanDate } from "../../../parts/analysis/dates.js";
import type { TimelineProps } from "../../../parts/timeline/timeline.js";
import type { Dragging } from "../change/dragging.js";
import type { Acting } from "../change/use-actions.js";
import type { DayProps } from "../state/board.js";

/** What the list, the timeline and the side panel share. */
export interface Desk extends DayProps, TimelineProps {
  /** Undefined for all of them, or if there is only one. */
  readonly date: PlanDate | undefined;
  readonly dragging: Dragging;
  readonly acting: Acting;
}
