import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Point } from "./canvas.js";

/** Points are in CSS pixels from the element's top left corner. */
export interface Gestures {
  pan(by: Point): void;
  /** A factor above 1 magnifies. */
  zoom(factor: number, around: Point): void;
  tap?(at: Point): void;
  hover?(at: Point): void;
  /** True if it takes this press for itself, which then neither pans nor taps. */
  grab?(at: Point, press: PointerEvent): boolean;
}

export const DRAG_THRESHOLD_PIXELS = 4;
const WHEEL_PIXELS_PER_DOUBLING = 150;

/** Dragging pans. The wheel zooms only with Ctrl or ⌘, as in a trackpad's pinch, so that the page still scrolls. */
export function useGestures(element: RefObject<HTMLElement | null>, gestures: Gestures): void {
  const latest = useRef(gestures);
  latest.current = gestures;
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
    let held: Point | null = null;
    let isDragging = false;

    function press(event: PointerEvent): void {
      if (event.button !== 0 || !event.isPrimary || latest.current.grab?.(pointOf(event), event)) return;
      held = pointOf(event);
      isDragging = false;
      target?.setPointerCapture(event.pointerId);
    }
    function move(event: PointerEvent): void {
      if (!event.isPrimary) return;
      const at = pointOf(event);
      const by = held && { x: at.x - held.x, y: at.y - held.y };
      if (!by) latest.current.hover?.(at);
      else if (isDragging || Math.hypot(by.x, by.y) >= DRAG_THRESHOLD_PIXELS) {
        isDragging = true;
        held = at;
        latest.current.pan(by);
      }
    }
    function release(event: PointerEvent): void {
      if (held && !isDragging && event.type === "pointerup") latest.current.tap?.(held);
      held = null;
    }
    function turn(event: WheelEvent): void {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      latest.current.zoom(2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), pointOf(event));
    }

    target.addEventListener("pointerdown", press, options);
    target.addEventListener("pointermove", move, options);
    target.addEventListener("pointerup", release, options);
    target.addEventListener("pointercancel", release, options);
    target.addEventListener("wheel", turn, options);
    return () => listening.abort();
  }, [element]);
}

/** A key handler that takes the keys named, such as "Home" or "Shift+ArrowLeft", and leaves the browser the rest. */
export function onKeys(actions: Readonly<Record<string, () => void>>): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const action = (event.shiftKey && actions[`Shift+${event.key}`]) || actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  };
}
