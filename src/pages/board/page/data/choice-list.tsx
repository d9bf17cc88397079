import type { VNode } from "preact";
import { describeEntry, entriesOf, withoutEntry } from "./choices.js";
import { changeDraft, changeSetup, type DraftProps } from "./draft.js";
import { withoutChoices } from "./remembered-setup.js";

/** The choices that were made by hand, each of which can be taken back. */
export function ChoiceList({ board, draft: { document, hasRememberedSetup } }: DraftProps): VNode | null {
  const entries = entriesOf(document.setup);
  if (entries.length === 0 && !hasRememberedSetup) return null;
  const forgetAll = (): void =>
    changeDraft(board, { document: { ...document, setup: withoutChoices(document.setup) }, hasRememberedSetup: false });
  return (
    <section class="notes" aria-label="Your choices">
      <h3>Your choices</h3>
      <p class="hint">
        {hasRememberedSetup
          ? "The choices and rules from before are in use. "
          : "They are remembered for the next export. "}
        <button type="button" class="link" onClick={forgetAll}>
          Reset all choices and rules
        </button>
      </p>
      <ul>
        {entries.map((entry) => (
          <li key={entry.join("=")}>
            <bdi>{describeEntry(entry)}</bdi>{" "}
            <button
              type="button"
              class="link"
              aria-label={`Forget that ${describeEntry(entry)}`}
              onClick={() => changeSetup(board, (setup) => withoutEntry(setup, entry))}
            >
              Forget
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
