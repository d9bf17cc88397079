export interface Position {
  readonly longitude: number;
  readonly latitude: number;
}

/** How much longer a road is taken to be than the straight line. */
export const DETOUR_FACTOR = 1.3;

const EARTH_RADIUS_METRES = 6_371_009;
const RADIANS = Math.PI / 180;

/** Absent unless the factory has degrees on the globe. 0, 0 is how exports say that they have none. */
export function positionOf({ longitude = Number.NaN, latitude = Number.NaN }: Partial<Position>): Position | undefined {
  const isOnGlobe = Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
  return isOnGlobe && (longitude !== 0 || latitude !== 0) ? { longitude, latitude } : undefined;
}

/** Along the great circle. */
export function straightMetres(from: Position, to: Position): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  const across = Math.cos(from.latitude * RADIANS) * Math.cos(to.latitude * RADIANS);
  const sum = haversine(to.latitude - from.latitude) + across * haversine(to.longitude - from.longitude);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(sum)));
}
