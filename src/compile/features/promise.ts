// Only live plans have promises, so its calls follow those of the listed features.
import type { KernelCall } from "../../engine/problem.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import type { Epoch } from "../epoch.js";

export interface PiecePromise {
  readonly piece: number;
  readonly vehicle: number;
  readonly deliveryAt: number;
  /** Its driver has been told. */
  readonly isFirm: boolean;
}

/** A delivery that is put off by this long costs as much as another vehicle. */
const SECONDS_LIKE_A_CHANGE = 6 * HOUR_SECONDS;
/** More than any move can gain, yet no rule, which could leave a piece without a place. */
const FIRM_POINTS = 1e12;

/** `price` is that of another vehicle, in the kernel's units. */
export function promiseCalls({ state, facts }: Epoch, promises: readonly PiecePromise[], price: number): KernelCall[] {
  const priced = promises.filter(({ isFirm }) => isFirm || price > 0);
  if (priced.length === 0) return [];
  const calls = priced.map(({ piece, vehicle, deliveryAt, isFirm }): KernelCall => {
    const weight = isFirm ? FIRM_POINTS * facts.unitsPerPoint : Math.ceil(price);
    return ["setPromise", piece, vehicle, deliveryAt - state.now, weight];
  });
  return [["allocatePromises", price / SECONDS_LIKE_A_CHANGE], ...calls];
}
