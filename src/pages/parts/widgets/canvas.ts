import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { FONT } from "../palette.js";

export type Pen = CanvasRenderingContext2D;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The element's inner width in CSS pixels; 0 until it is laid out. */
export function useWidth(element: RefObject<HTMLElement | null>): number {
  return useLength(element, "clientWidth");
}

export function useHeight(element: RefObject<HTMLElement | null>): number {
  return useLength(element, "clientHeight");
}

function useLength(element: RefObject<HTMLElement | null>, side: "clientWidth" | "clientHeight"): number {
  const [length, setLength] = useState(0);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    setLength(target[side]);
    // Deferred, since a change of layout inside the observer's callback is reported as an error.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => setLength(target[side])));
    observer.observe(target);
    return () => observer.disconnect();
  }, [element]);
  return length;
}

/** A cleared canvas of this size in CSS pixels, sharp on any screen. */
export function penFor(canvas: HTMLCanvasElement, width: number, height: number): Pen {
  const scale = window.devicePixelRatio;
  canvas.width = Math.round(width * scale);
  canvas.height = Math.round(height * scale);
  canvas.style.height = `${height}px`;
  const pen = canvas.getContext("2d") as Pen;
  pen.scale(scale, scale);
  pen.font = FONT;
  pen.textBaseline = "middle";
  return pen;
}

/** `text`, cut with an ellipsis if it is wider than `width`. Its last `keptLetters` follow the ellipsis. */
export function fitText(pen: Pen, text: string, width: number, keptLetters = 0): string {
  if (pen.measureText(text).width <= width) return text;
  const all = [...text];
  const end = `…${all
    .splice(all.length - keptLetters)
    .join("")
    .trim()}`;
  // No glyph worth reading is under two pixels wide.
  const letters = all.slice(0, width / 2);
  while (letters.length > 0 && pen.measureText(letters.join("") + end).width > width) letters.pop();
  return letters.join("").trim() + end;
}

/** The same for a place, whose number or letter is kept: "Warehouse A" and "Warehouse B" must not look alike. */
export function fitName(pen: Pen, name: string, width: number): string {
  const [tag = ""] = /(?<=[ _-])\w\d{0,2}$|(?<=^\D+)\d{1,3}$/.exec(name) ?? [];
  const fitted = fitText(pen, name, width, tag.length);
  return fitted.startsWith("…") ? fitText(pen, [...name][0] + tag, width) : fitted;
}
