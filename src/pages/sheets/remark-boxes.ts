// What stands above a route: its news, and the rules that it breaks. Frames and words mark them, as sheets are copied.
import type { Notice, Solution } from "../../formats/solution/solution.js";
import { html, type Markup } from "../../text/markup.js";

/** Undefined for a plan that replaces none. */
export function noticesFor({ notices }: Solution, vehicleId: string): Notice[] | undefined {
  return notices?.filter((notice) => notice.vehicleId === vehicleId);
}

export function newsBox(notices: readonly Notice[] | undefined): Markup {
  if (!notices) return html``;
  if (notices.length === 0) return html`<p class="no-news"><b>No news</b> since your last sheet.</p>`;
  const texts = notices.map(({ text }) => text);
  return box("CHANGED: this sheet replaces any that you hold", texts);
}

/** Of one vehicle's route, or else of the whole plan. */
export function breachBox({ breaches = [] }: Solution, vehicleId?: string): Markup {
  const isOfPlan = vehicleId === undefined;
  const messages = breaches
    .filter((breach) => isOfPlan || breach.vehicleId === vehicleId)
    .map((breach) => (isOfPlan && breach.vehicleId !== undefined ? `${breach.vehicleId}: ` : "") + breach.message);
  if (messages.length === 0) return html``;
  return box(
    `WARNING: this ${isOfPlan ? "plan" : "route"} breaks ${messages.length === 1 ? "a rule" : "rules"}`,
    messages,
  );
}

function box(heading: string, texts: readonly string[]): Markup {
  return html`<aside><h3>${heading}</h3><ul>${texts.map((text) => html`<li>${text}</li>`)}</ul></aside>`;
}
