import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { dayAnchor } from "../../../sheets/frame.js";
import { download } from "../forms/download.js";
import { dayInView } from "../see/day-in-view.js";
import { Dialog } from "../widgets/dialog.js";

export interface Sheets {
  readonly title: string;
  readonly fileName: string;
  readonly html: string;
}

/** The very page that the commands write, in a frame. Its own links choose which sheets are printed. */
export function PrintDialog({
  sheets: { title, fileName, html },
  onClose,
}: {
  readonly sheets: Sheets;
  readonly onClose: () => void;
}): VNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const onLoad = (): void => {
    const inner = frame.current?.contentWindow;
    const show = (anchor: string): void => inner?.location.replace(`about:srcdoc${anchor}`);
    const today = dayInView.value === undefined ? undefined : `#${dayAnchor(dayInView.value)}`;
    // The link exists if there are sheets for that day and for others.
    if (today && !inner?.location.hash && inner?.document.querySelector(`a[href="${today}"]`)) show(today);
    // In a frame without an address of its own, an anchor would lead to the board.
    inner?.addEventListener("click", (event) => {
      const anchor = (event.target as Element).closest("a")?.getAttribute("href");
      if (!anchor) return;
      event.preventDefault();
      show(anchor);
    });
    inner?.addEventListener("keydown", ({ key }) => key === "Escape" && onClose());
  };
  return (
    <Dialog title={title} class="print-dialog" onClose={onClose}>
      <iframe ref={frame} title={title} srcdoc={html} onLoad={onLoad} />
      <p class="buttons">
        <button type="button" onClick={() => download(fileName, html)}>
          Download {fileName}
        </button>
        <button type="button" class="primary" onClick={() => frame.current?.contentWindow?.print()}>
          Print
        </button>
      </p>
    </Dialog>
  );
}
