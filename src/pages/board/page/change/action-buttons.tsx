import type { VNode } from "preact";
import { pointBelow } from "../widgets/menu.js";
import type { Action } from "./actions.js";
import { type Acting, keyName } from "./use-actions.js";

/** One that cannot be done keeps the focus, and says why when it is pressed. */
export function ActionButtons({
  acting,
  actions,
}: {
  readonly acting: Acting;
  readonly actions: readonly Action[];
}): VNode {
  return (
    <div class="action-buttons">
      {actions.map((action) => (
        <button
          key={action.keys[0]}
          type="button"
          aria-disabled={action.obstacle !== undefined}
          title={action.obstacle ?? `Key: ${keyName(action.keys)}`}
          onClick={({ currentTarget }) => acting.act(action, pointBelow(currentTarget))}
        >
          {action.label}
        </button>
      ))}
    </div>
  );
}
