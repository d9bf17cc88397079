import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { download } from "../forms/download.js";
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
  const url = useMemo(() => URL.createObjectURL(new Blob([html], { type: "text/html" })), [html]);
  useLayoutEffect(() => () => URL.revokeObjectURL(url), [url]);
  return (
    <Dialog title={title} class="print-dialog" onClose={onClose}>
      <iframe ref={frame} title={title} src={url} />
      <p class="actions">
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
