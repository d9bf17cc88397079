import { InputError } from "../../../model/errors.js";
import type { Order } from "../../../model/order.js";
import { FAULTS, type Fault } from "../../../model/state-faults.js";

/** What did not fit in a snapshot. */
export class Findings {
  readonly warnings: string[] = [];
  /** By order id, why it gets no promise. */
  readonly reasons = new Map<string, string>();
  /** The orders that the fleet leaves to the haulier. */
  readonly forHaulier: Order[] = [];

  /** `source` names the snapshot in errors. */
  constructor(
    private readonly source: string,
    readonly mends: boolean,
  ) {}

  refuse(refusal: string): never {
    throw new InputError(`${this.source}: ${refusal}`);
  }

  /** If this returns, the caller must mend the fault. */
  meet([refusal, warning]: Fault): void {
    if (!this.mends) this.refuse(refusal);
    if (warning !== undefined) this.warn(warning);
  }

  warn(warning: string): void {
    this.warnings.push(warning);
  }

  /** The first reason stands. */
  setAside(orderId: string, reason: string): void {
    if (this.reasons.has(orderId)) return;
    this.reasons.set(orderId, reason);
    this.warn(`order ${orderId} is set aside: ${reason}`);
  }

  withoutRepeats<Entry extends { readonly id: string }>(what: string, entries: readonly Entry[]): Entry[] {
    const firsts = new Map<string, Entry>();
    for (const entry of entries) {
      if (firsts.has(entry.id)) this.meet(FAULTS.listedTwice(`${what} ${entry.id}`));
      else firsts.set(entry.id, entry);
    }
    return [...firsts.values()];
  }
}
