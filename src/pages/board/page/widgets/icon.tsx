import type { VNode } from "preact";

const PATHS = {
  lock: "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3.2M8 11.5v.2",
  undo: "M6 3L2.5 6.5 6 10M2.5 6.5H10a3.2 3.2 0 0 1 0 6.5H7",
  redo: "M10 3l3.5 3.5L10 10M13.5 6.5H6A3.2 3.2 0 0 0 6 13h3",
  close: "M4 4l8 8M12 4l-8 8",
};

/** With a `label` it is read out, and without one it only adorns a text. */
export function Icon({ name, label }: { readonly name: keyof typeof PATHS; readonly label?: string }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" role="img" aria-label={label} aria-hidden={!label}>
      <path d={PATHS[name]} />
    </svg>
  );
}

export const LOCK_PATH = PATHS.lock;
