import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { InputError } from "../../../../model/errors.js";
import { useStore } from "../forms/store.js";
import type { Board } from "../state/board.js";
import { describeMoment, keeper } from "./keeper.js";
import { openWork } from "./saved-files.js";
import { discard, documentKept, type Label, labelsKept, MOST_KEPT } from "./shelf.js";

interface EarlierProps {
  readonly board: Board;
  /** With a title of its own, an empty list is left out. */
  readonly title?: string;
  readonly onOpened?: () => void;
}

/** The work that this browser keeps, of any page. */
export function EarlierWork({ board, title, onOpened }: EarlierProps): VNode | null {
  const [labels, setLabels] = useState<readonly Label[]>();
  const [fault, setFault] = useState<string>();
  const [doomed, setDoomed] = useState<Label>();
  const status = useStore(keeper.status);
  const list = (): Promise<void> =>
    labelsKept().then(
      (all) => setLabels(all.filter(({ hasDay }) => hasDay)),
      () => setLabels([]),
    );
  useLayoutEffect(() => void list(), [status]);
  const fail = (error: unknown): void =>
    setFault(error instanceof InputError ? error.message : "The browser refused that.");
  const open = async ({ id, name }: Label): Promise<void> => {
    await openWork(board, await documentKept(id), name || "the day");
    onOpened?.();
  };
  if (!labels || (title && labels.length === 0)) return null;
  return (
    <section class="earlier-work">
      {title && <h2>{title}</h2>}
      {labels.length === 0 && <p class="empty">This browser keeps no work yet.</p>}
      <ul>
        {labels.map((label) => {
          const [name, moment] = [label.name || "Unnamed day", describeMoment(label.savedAt)];
          return (
            <li key={label.id}>
              <bdi>{name}</bdi>
              <small>
                {moment}, {label.isPlanned ? "planned" : "not planned"}
              </small>
              {keeper.isOpenHere(label.id) ? (
                <small class="here">open here</small>
              ) : (
                <>
                  <button
                    type="button"
                    aria-label={`Open ${name} of ${moment}`}
                    onClick={() => open(label).catch(fail)}
                  >
                    Open
                  </button>
                  <button
                    type="button"
                    class={doomed === label ? "trouble" : "quiet"}
                    onClick={() => (doomed === label ? discard(label.id).then(list, fail) : setDoomed(label))}
                  >
                    {doomed === label ? "Delete for good" : "Delete"}
                  </button>
                </>
              )}
            </li>
          );
        })}
      </ul>
      {fault && (
        <p class="fault" role="alert">
          {fault}
        </p>
      )}
      <p class="hint">
        The newest {MOST_KEPT} are kept. To keep a day for longer, or take it elsewhere, save it as a file.
      </p>
    </section>
  );
}
