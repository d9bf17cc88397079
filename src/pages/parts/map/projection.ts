import type { Day } from "../analysis/day.js";
import { clamp, maxOf, minOf } from "../analysis/numbers.js";
import type { Point } from "../widgets/canvas.js";

const KM_PER_DEGREE = 111.2;
const LEAST_EXTENT_KM = 1;
const MARGIN_PIXELS = 44;
const MOST_ZOOM = 500;

/** Places in kilometres east and north of the middle of the factories. Flat, which suits a region. */
export interface Geography {
  /** By factory; absent without coordinates. */
  readonly places: readonly (Point | undefined)[];
  readonly extentKm: Point;
  /** How many sites are left out for lack of coordinates. */
  readonly unplaced: number;
}

export interface Camera {
  readonly centreKm: Point;
  /** 1 fits the geography's extent. */
  readonly zoom: number;
}

export const WHOLE_MAP: Camera = { centreKm: { x: 0, y: 0 }, zoom: 1 };

function sitesUsed({ runs }: Day): number[] {
  return runs.flatMap(({ vehicles, routes }) => [
    ...vehicles.map(({ startFactory }) => startFactory),
    ...routes.flat().map(({ factory }) => factory),
  ]);
}

/** Frames the sites, by default those at which a vehicle starts or stops. Null if none of them has coordinates. */
export function geographyOf(day: Day, sites: readonly number[] = sitesUsed(day)): Geography | null {
  const { factories } = day;
  const used = new Set(sites);
  const degrees = factories.map(({ longitude: x, latitude: y }) =>
    x === undefined || y === undefined ? undefined : { x, y },
  );
  const framed = degrees.filter((place, factory): place is Point => place !== undefined && used.has(factory));
  if (framed.length === 0) return null;
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const most = maxOf(framed, (place) => place[axis], -Infinity);
    const least = minOf(framed, (place) => place[axis]);
    return { middle: (most + least) / 2, extent: most - least };
  });
  const kmPerLongitude = KM_PER_DEGREE * Math.abs(Math.cos((y.middle * Math.PI) / 180));
  return {
    places: degrees.map(
      (place) => place && { x: (place.x - x.middle) * kmPerLongitude, y: (place.y - y.middle) * KM_PER_DEGREE },
    ),
    unplaced: [...used].filter((factory) => !degrees[factory]).length,
    extentKm: {
      x: Math.max(x.extent * kmPerLongitude, LEAST_EXTENT_KM),
      y: Math.max(y.extent * KM_PER_DEGREE, LEAST_EXTENT_KM),
    },
  };
}

/** A camera's picture on a canvas of a given size. */
export class Projection {
  readonly pixelsPerKm: number;

  constructor(
    { extentKm }: Geography,
    private readonly camera: Camera,
    readonly size: Point,
    marginPixels = MARGIN_PIXELS,
  ) {
    const fit = (axis: "x" | "y"): number => Math.max(size[axis] - 2 * marginPixels, 1) / extentKm[axis];
    this.pixelsPerKm = camera.zoom * Math.min(fit("x"), fit("y"));
  }

  toPixels({ x, y }: Point): Point {
    const { centreKm } = this.camera;
    return {
      x: this.size.x / 2 + (x - centreKm.x) * this.pixelsPerKm,
      y: this.size.y / 2 - (y - centreKm.y) * this.pixelsPerKm,
    };
  }

  toKm({ x, y }: Point): Point {
    const { centreKm } = this.camera;
    return {
      x: centreKm.x + (x - this.size.x / 2) / this.pixelsPerKm,
      y: centreKm.y - (y - this.size.y / 2) / this.pixelsPerKm,
    };
  }

  shows({ x, y }: Point): boolean {
    return x >= 0 && x <= this.size.x && y >= 0 && y <= this.size.y;
  }

  panned({ x, y }: Point): Camera {
    return { ...this.camera, centreKm: this.toKm({ x: this.size.x / 2 - x, y: this.size.y / 2 - y }) };
  }
}

/** The place `aroundKm` keeps its pixel. */
export function zoomedCamera(camera: Camera, factor: number, aroundKm: Point = camera.centreKm): Camera {
  const zoom = clamp(camera.zoom * factor, 1 / 4, MOST_ZOOM);
  const along = (axis: "x" | "y"): number =>
    aroundKm[axis] + ((camera.centreKm[axis] - aroundKm[axis]) * camera.zoom) / zoom;
  return { zoom, centreKm: { x: along("x"), y: along("y") } };
}
