// What each driver has yet to be told.

import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Notice } from "../../../../formats/solution/solution.js";
import { grouped } from "../../../../model/grouped.js";
import { when } from "../../../parts/format.js";
import type { BoardDocument } from "../../document.js";
import { refusalOf } from "../forms/refusal.js";
import type { Board, Shown } from "../state/board.js";

/** A drop is drawn first. */
const WAIT_MS = 150;

/** Those of the last document stay until the new ones are known. */
export function useNotices(board: Board, document: BoardDocument): readonly Notice[] {
  const [notices, setNotices] = useState<readonly Notice[]>([]);
  useLayoutEffect(() => {
    if (!document.told) return setNotices([]);
    let isWanted = true;
    const ask = (): Promise<unknown> =>
      board.ask("noticesFor", document, undefined).then((found) => isWanted && setNotices(found), refusalOf);
    const timer = setTimeout(ask, WAIT_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [board, document]);
  return notices;
}

export function NoticeList({ shown, notices }: { readonly shown: Shown; readonly notices: readonly Notice[] }): VNode {
  return (
    <div class="notice-list">
      {[...grouped(notices, ({ vehicleId }) => vehicleId)].map(([id, own]) => {
        const { driverName, phone } = shown.run.vehicles.find((vehicle) => vehicle.id === id) ?? {};
        return (
          <details key={id} open={own.length <= 3}>
            <summary>
              <b>
                <bdi>{id}</bdi>
              </b>{" "}
              <bdi>
                {[driverName, phone, own.length === 1 ? "1 notice" : `${own.length} notices`]
                  .filter(Boolean)
                  .join(" · ")}
              </bdi>
            </summary>
            <ul>
              {own
                .toSorted((a, b) => (a.times?.[0] ?? 0) - (b.times?.[0] ?? 0))
                .map(({ text, times = [] }) => (
                  <li key={text}>
                    {times.length > 0 && shown.day.dates.length > 0 && <b>{when(shown.day, times[0])} </b>}
                    {text}
                  </li>
                ))}
            </ul>
          </details>
        );
      })}
    </div>
  );
}
