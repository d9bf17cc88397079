// Rows under a time axis, which scroll, pan and zoom. What the rows are is the caller's business.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Day } from "../analysis/day.js";
import type { Selection } from "../selection.js";
import { type Pen, type Point, penFor, useWidth } from "../widgets/canvas.js";
import { onKeys, useGestures } from "../widgets/gestures.js";
import type { Room } from "./geometry.js";
import { type Layout, secondsPerPixel, timeAt } from "./layout.js";
import { panned, type Viewing, zoomed } from "./view.js";

export interface TimeChartProps extends Pick<Viewing, "onView"> {
  readonly id: string;
  readonly name: string;
  readonly day: Day;
  readonly mostHeight: number;
  /** It is scrolled into sight whenever the selection changes. */
  readonly chosenRow: number | undefined;
  readonly selection: Selection;
  readonly layoutIn: (room: Room) => Layout;
  readonly draw: (pen: Pen, layout: Layout) => void;
  readonly tap: (layout: Layout, point: Point) => void;
  readonly describe: (layout: Layout, point: Point) => string;
  readonly keys: Parameters<typeof onKeys>[0];
  /** As in `Gestures`. */
  readonly grab?: (layout: Layout, point: Point, press: PointerEvent) => boolean;
  /** Markup that lies over the canvas, and scrolls with the rows. */
  readonly cover?: (layout: Layout) => ComponentChildren;
  /** After each drawing. */
  readonly onLayout?: (layout: Layout, scroller: HTMLElement) => void;
}

export function TimeChart(props: TimeChartProps): VNode {
  const { id, name, day, mostHeight, chosenRow = Number.NaN, selection, onView } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = useWidth(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  const layout = props.layoutIn({ width, mostHeight, scrollTop });
  const { height, fullHeight, headHeight, rowHeight } = layout;

  useLayoutEffect(() => {
    if (!canvas.current || !scroller.current || width === 0) return;
    props.draw(penFor(canvas.current, width, height), layout);
    props.onLayout?.(layout, scroller.current);
  });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = chosenRow * rowHeight;
    const inSight = height - headHeight;
    if (top < element.scrollTop || top + rowHeight > element.scrollTop + inSight) element.scrollTop = top - inSight / 2;
    setScrollTop(element.scrollTop);
  }, [chosenRow, selection.place, rowHeight, height]);

  useGestures(canvas, {
    pan: ({ x, y }) => {
      scroller.current?.scrollBy(0, -y);
      onView((now) => panned(day, now, -x * secondsPerPixel(layout)));
    },
    zoom: (factor, { x }) => onView((now) => zoomed(day, now, factor, timeAt(layout, x))),
    tap: (point) => props.tap(layout, point),
    hover: (point) => canvas.current?.setAttribute("title", props.describe(layout, point)),
    grab: (point, press) => props.grab?.(layout, point, press) ?? false,
  });

  return (
    <div
      id={id}
      class="time-chart"
      ref={scroller}
      style={{ height: `${height}px` }}
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the chart is worked with the keyboard
      tabIndex={0}
      aria-label={name}
      aria-describedby="gantt-keys"
      onKeyDown={onKeys(props.keys)}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
    >
      <div style={{ height: `${fullHeight}px` }}>
        {props.cover?.(layout)}
        <canvas ref={canvas} />
      </div>
    </div>
  );
}
