// For colour-blind readers: time at a door is three blues that differ in lightness, and queuing and waiting are
// a dark and a light warm colour beside them. Driving is a thin bar, runs differ in their dashes, and the map's markers in their shape.
import type { Delay } from "./analysis/late-orders.js";
import type { Activity } from "./analysis/routes.js";

export let INK = "#1b2733";
export let MUTED = "#566573";
export let GRID = "#e4e9ee";
export let PAPER = "#ffffff";
export let ACCENT = "#005a94";
export let TROUBLE = "#a3300b";
export const PARKED = "#b9c2cb";
export let CHOSEN_ROW = "#fff6d6";
/** The colour of queuing, dark enough for small text. */
export const QUEUE_TEXT = "#b04d00";
export const VEHICLE_TEXT = "#005a94";
export const BOLD_FONT = "600 12px system-ui, sans-serif";
export const FONT = "12px system-ui, sans-serif";
export const SMALL_FONT = "11px system-ui, sans-serif";

export let ACTIVITY_COLOURS: Readonly<Record<Activity, string>> = {
  driving: "#4a5561",
  waiting: "#f5c9a0",
  queuing: "#d55e00",
  docking: "#b5dcf4",
  unloading: "#0b3c6f",
  loading: "#3d93d4",
};

/** Of the timeline on a day with hours. Each has a place of its own in a row. */
export let MARK_COLOURS = {
  parked: "#8b96a1",
  "off shift": "#e9ecf0",
  overtime: "#c2188b",
  closed: "#7a4a21",
  break: "#00875f",
  rest: "#a3d9c5",
};
export type Mark = keyof typeof MARK_COLOURS;

const LIGHT = { INK, MUTED, GRID, CHOSEN_ROW, PAPER, ACCENT, TROUBLE, ACTIVITY_COLOURS, MARK_COLOURS };
const DARK: typeof LIGHT = {
  INK: "#e3e9ef",
  MUTED: "#9dabb9",
  GRID: "#2a343f",
  CHOSEN_ROW: "#33301f",
  PAPER: "#1a212a",
  ACCENT: "#74b9ee",
  TROUBLE: "#ff9d7d",
  ACTIVITY_COLOURS: {
    driving: "#97a4b1",
    waiting: "#8a6a48",
    queuing: "#f07d22",
    docking: "#2f5472",
    unloading: "#bfe0f8",
    loading: "#4a9fe0",
  },
  MARK_COLOURS: {
    parked: "#566270",
    "off shift": "#12171d",
    overtime: "#f062c0",
    closed: "#b98555",
    break: "#35c497",
    rest: "#27604d",
  },
};

/** A canvas knows no style sheet, so a page that has a dark scheme calls this before it draws. */
export function setDark(isDark: boolean): void {
  ({ INK, MUTED, GRID, CHOSEN_ROW, PAPER, ACCENT, TROUBLE, ACTIVITY_COLOURS, MARK_COLOURS } = isDark ? DARK : LIGHT);
}

export const DELAY_COLOURS: Readonly<Record<Delay, string>> = {
  waiting: "#f0d442",
  queuing: ACTIVITY_COLOURS.queuing,
  handling: ACTIVITY_COLOURS.docking,
  driving: ACTIVITY_COLOURS.driving,
  atGate: ACTIVITY_COLOURS.waiting,
  parked: MARK_COLOURS.parked,
};

export interface LineStyle {
  readonly colour: string;
  readonly dash: readonly number[];
}

// From Okabe and Ito's palette.
const RUN_COLOURS = ["#0072b2", "#e69f00", "#1b2733", "#cc79a7", "#009e73", "#56b4e9", "#d55e00"];
const RUN_DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3]];

export function runStyle(index: number): LineStyle {
  return { colour: RUN_COLOURS[index % RUN_COLOURS.length], dash: RUN_DASHES[index % RUN_DASHES.length] };
}
