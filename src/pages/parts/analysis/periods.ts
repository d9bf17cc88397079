// Opening hours and shifts as spans of the day's clock.
import { ALL_DAY, type Hours, periodsBetween } from "../../../model/hours.js";
import type { Span } from "./steps.js";

export function spansWithin(hours: Hours, span: Span): Span[] {
  if (hours === ALL_DAY) return [span].filter(lasts);
  return periodsBetween(hours, span.from, span.to)
    .map(([from, to]) => overlap(span, { from, to }))
    .filter(lasts);
}

export function spansOutside(hours: Hours, span: Span): Span[] {
  return gapsIn(span, spansWithin(hours, span));
}

/** The parts of `whole` that the spans leave free. They lie within it, in order. */
export function gapsIn(whole: Span, spans: readonly Span[]): Span[] {
  const starts = [whole.from, ...spans.map(({ to }) => to)];
  return starts.map((from, index) => ({ from, to: spans[index]?.from ?? whole.to })).filter(lasts);
}

/** Of no length, if they have no moment in common. */
export function overlap(one: Span, other: Span): Span {
  const from = Math.max(one.from, other.from);
  return { from, to: Math.max(from, Math.min(one.to, other.to)) };
}

export function lasts({ from, to }: Span): boolean {
  return from < to;
}
