import type { RefObject } from "preact";
import type { Point } from "../widgets/canvas.js";
import { type Gestures, onKeys, useGestures } from "../widgets/gestures.js";
import { type Camera, type Geography, Projection, WHOLE_MAP, zoomedCamera } from "./projection.js";

interface Filming {
  readonly geography: Geography;
  readonly projection: Projection;
  readonly onCamera: (change: (camera: Camera) => Camera) => void;
}

const KEY_PAN_PIXELS = 60;

/** Pans and zooms a map by the pointer. Returns the handler that does so by keys. */
export function useCamera(
  canvas: RefObject<HTMLElement | null>,
  { geography, projection, onCamera }: Filming,
  others: Pick<Gestures, "tap" | "hover">,
): (event: KeyboardEvent) => void {
  const pan = (by: Point): void => onCamera((now) => new Projection(geography, now, projection.size).panned(by));
  const zoomBy = (factor: number) => (): void => onCamera((now) => zoomedCamera(now, factor));
  useGestures(canvas, {
    ...others,
    pan,
    zoom: (factor, around) => onCamera((now) => zoomedCamera(now, factor, projection.toKm(around))),
  });
  return onKeys({
    ArrowLeft: () => pan({ x: KEY_PAN_PIXELS, y: 0 }),
    ArrowRight: () => pan({ x: -KEY_PAN_PIXELS, y: 0 }),
    ArrowUp: () => pan({ x: 0, y: KEY_PAN_PIXELS }),
    ArrowDown: () => pan({ x: 0, y: -KEY_PAN_PIXELS }),
    "+": zoomBy(2),
    "=": zoomBy(2),
    "-": zoomBy(0.5),
    "0": () => onCamera(() => WHOLE_MAP),
  });
}
