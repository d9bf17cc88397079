// Why an order is where it is, and its other choices.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Explanation } from "../../../../planners/given/explain/explain.js";
import { describeChoice, describeEarliest, describeRules } from "../../../../planners/given/explain/wording.js";
import { obstacleToMoving } from "../change/actions.js";
import { makeEdit } from "../change/make-edit.js";
import { latestOnly } from "../state/latest-only.js";
import type { Shown } from "../state/shown.js";
import type { Desk } from "./desk.js";

/** So that arrow keys pass over orders without starting any work. */
const DELAY_MILLISECONDS = 150;

const explaining = latestOnly();

export function ExplanationOf({ board, shown, day, orderId }: Desk & { readonly orderId: string }): VNode {
  const [known, setKnown] = useState<{ shown: Shown; orderId: string; answer: Explanation | Error }>();
  useEffect(() => {
    const explain = async (): Promise<void> => {
      const answer = await board.ask("explain", shown.document, orderId).catch((error: Error) => error);
      setKnown({ shown, orderId, answer });
    };
    const timer = setTimeout(() => explaining(explain), DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [shown, orderId]);
  if (known?.shown !== shown || known.orderId !== orderId)
    return <p class="explanation note">Looking at the other choices…</p>;
  const { answer } = known;
  if (answer instanceof Error) return <p class="explanation note">It cannot be explained: {answer.message}</p>;
  const isFree = !obstacleToMoving(shown, [orderId]);
  const rules = describeRules(answer.vehicles);
  const orderIds = [orderId];
  return (
    <section class="explanation" aria-label="Explanation">
      <p>
        {answer.reason} {answer.status !== "on-time" && describeEarliest(answer, day.calendar)}
      </p>
      {isFree && answer.choices.length > 0 && (
        <details open={answer.status !== "on-time"}>
          <summary>Other choices</summary>
          <ul class="other-choices">
            {answer.choices.map((choice) => {
              const { vehicleId } = choice;
              const take = (): void =>
                makeEdit(board, () =>
                  vehicleId === undefined ? { kind: "hand over", orderIds } : { kind: "move", orderIds, vehicleId },
                );
              return (
                <li key={vehicleId}>
                  <span>{describeChoice(choice, day.calendar)}</span>
                  <button type="button" aria-label={`Give it to ${vehicleId ?? "the haulier"}`} onClick={take}>
                    Give
                  </button>
                </li>
              );
            })}
          </ul>
        </details>
      )}
      {isFree && rules.length > 0 && (
        <details open={answer.choices.length === 0}>
          <summary>Trucks that cannot take it</summary>
          {rules.map((rule) => (
            <p key={rule}>{rule}</p>
          ))}
        </details>
      )}
    </section>
  );
}
