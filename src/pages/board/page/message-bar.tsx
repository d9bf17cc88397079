import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { BoardProps } from "./state/board.js";
import { Icon } from "./widgets/icon.js";

const READING_MILLISECONDS = { least: 4000, perLetter: 50 };

export function MessageBar({ board, state: { message } }: BoardProps): VNode {
  useEffect(() => {
    if (!message || message.isTrouble) return undefined;
    const { least, perLetter } = READING_MILLISECONDS;
    const timer = setTimeout(() => board.tell(undefined), least + perLetter * message.text.length);
    return () => clearTimeout(timer);
  }, [message]);
  return (
    <div class="message-bar" role="status">
      {message && (
        <p class={message.isTrouble ? "is-trouble" : undefined}>
          {message.isTrouble && <Icon name="warning" />}
          <span>{message.text}</span>
          {message.isTrouble && (
            <button type="button" class="quiet" aria-label="Dismiss" onClick={() => board.tell(undefined)}>
              <Icon name="close" />
            </button>
          )}
        </p>
      )}
    </div>
  );
}
