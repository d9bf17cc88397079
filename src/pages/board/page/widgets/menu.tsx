// A menu for mouse and keyboard, at a button or at a point.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../../../parts/analysis/numbers.js";
import type { Point } from "../../../parts/widgets/canvas.js";

export interface MenuItem {
  readonly label: string;
  /** Beside the label: a key, a cost, or why it cannot be chosen. */
  readonly note?: string;
  /** Without it, the item is disabled. */
  readonly onChoose?: () => void;
  readonly startsGroup?: boolean;
}

interface MenuProps {
  readonly label: string;
  readonly items: readonly MenuItem[];
  /** In the window. */
  readonly at: Point;
  readonly onClose: () => void;
}

const MARGIN = 8;

export function Menu({ label, items, at, onClose }: MenuProps): VNode {
  const menu = useRef<HTMLDivElement>(null);
  const buttons = (): HTMLElement[] => [...(menu.current?.querySelectorAll("button") ?? [])];
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    menu.current?.showPopover();
    buttons()[0]?.focus();
    return () => opener?.focus({ preventScroll: true });
  }, []);
  useLayoutEffect(() => {
    if (!menu.current) return;
    const { style, offsetWidth, offsetHeight } = menu.current;
    style.left = `${clamp(at.x, MARGIN, innerWidth - offsetWidth - MARGIN)}px`;
    style.top = `${clamp(at.y, MARGIN, innerHeight - offsetHeight - MARGIN)}px`;
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const all = buttons();
    const place = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (place + 1) % all.length, ArrowUp: place - 1, Home: 0, End: -1 }[event.key];
    event.stopPropagation();
    if (next !== undefined) all.at(next)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") onClose();
    else return;
    event.preventDefault();
  };
  return (
    <div
      ref={menu}
      class="menu"
      role="menu"
      aria-label={label}
      popover="auto"
      onKeyDown={onKeyDown}
      onToggle={({ newState }) => newState === "closed" && onClose()}
    >
      {items.map(({ label: text, note, onChoose, startsGroup }) => (
        <button
          key={text}
          type="button"
          role="menuitem"
          class={startsGroup ? "starts-group" : undefined}
          aria-disabled={!onChoose}
          onClick={() => {
            if (!onChoose) return;
            onClose();
            onChoose();
          }}
        >
          <bdi>{text}</bdi> {note && <small>{note}</small>}
        </button>
      ))}
    </div>
  );
}

interface MenuButtonProps extends Pick<MenuProps, "label" | "items"> {
  readonly disabled?: boolean;
  /** In place of the label. */
  readonly children?: ComponentChildren;
}

export function MenuButton({ label, items, disabled, children }: MenuButtonProps): VNode {
  const [at, setAt] = useState<Point>();
  return (
    <>
      <button
        type="button"
        class="opens-menu"
        aria-haspopup="menu"
        aria-expanded={at !== undefined}
        aria-label={children ? label : undefined}
        disabled={disabled}
        onClick={({ currentTarget }) => setAt(pointBelow(currentTarget))}
      >
        {children ?? label}
      </button>
      {at && <Menu label={label} items={items} at={at} onClose={() => setAt(undefined)} />}
    </>
  );
}

export function pointBelow(element: Element): Point {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom + 2 };
}
