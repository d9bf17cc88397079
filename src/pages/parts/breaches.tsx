import type { VNode } from "preact";
import type { Violation } from "../../model/errors.js";
import { count } from "./format.js";
import { usePrinting } from "./widgets/window.js";

const MOST_OPEN = 6;

/** The rules that a plan breaks. `subject` names the plan. */
export function Breaches({
  subject,
  breaches,
}: {
  readonly subject: string;
  readonly breaches: readonly Violation[];
}): VNode {
  const isPrinting = usePrinting();
  const list = (some: readonly Violation[]): VNode => (
    <ul>
      {some.map(({ vehicleId, message }, index) => (
        <li key={index}>
          {vehicleId !== undefined && (
            <strong>
              <bdi>{vehicleId}</bdi>:{" "}
            </strong>
          )}
          <bdi>{message}</bdi>
        </li>
      ))}
    </ul>
  );
  return (
    <div class="warning breaches">
      <h3>
        <bdi>{subject}</bdi> has {count(breaches.length, "breach", "breaches")} of the rules
      </h3>
      {list(breaches.slice(0, MOST_OPEN))}
      {breaches.length > MOST_OPEN && (
        <details open={isPrinting}>
          <summary>{count(breaches.length - MOST_OPEN, "more", "more")}</summary>
          {list(breaches.slice(MOST_OPEN))}
        </details>
      )}
    </div>
  );
}
