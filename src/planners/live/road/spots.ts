// A spot is a place on the road that is no site. Its id holds its coordinates, so a later snapshot can name it with no memory.
import { type Position, positionOf } from "../../../model/coordinates.js";

/** To about a metre, in the form of a geo URI (RFC 5870). */
export function spotId({ latitude, longitude }: Position): string {
  return `geo:${latitude.toFixed(5)},${longitude.toFixed(5)}`;
}

/** Undefined for any id but a spot's. */
export function positionIn(id: string): Position | undefined {
  const match = /^geo:(-?\d+(?:\.\d+)?),(-?\d+(?:\.\d+)?)$/.exec(id);
  return match ? positionOf({ latitude: Number(match[1]), longitude: Number(match[2]) }) : undefined;
}
