import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { BoardProps } from "./state/board.js";
import { Icon } from "./widgets/icon.js";

const READING_MILLISECONDS = { least: 4000, perLetter: 50 };

export function MessageBar({ board, state: { news, trouble } }: BoardProps): VNode {
  useEffect(() => {
    if (!news) return undefined;
    const { least, perLetter } = READING_MILLISECONDS;
    const timer = setTimeout(() => board.tell(undefined), least + perLetter * news.text.length);
    return () => clearTimeout(timer);
  }, [news]);
  return (
    <div class="message-bar" role="status">
      {trouble && (
        <p class="is-trouble">
          <Icon name="warning" />
          <span>{trouble.text}</span>
          <button type="button" class="quiet" aria-label="Dismiss" onClick={() => board.tell(undefined, true)}>
            <Icon name="close" />
          </button>
        </p>
      )}
      {news && <p>{news.text}</p>}
    </div>
  );
}
