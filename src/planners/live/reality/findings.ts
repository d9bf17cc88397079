/** What did not fit in a snapshot. */
export class Findings {
  readonly warnings: string[] = [];
  /** By order id, why it gets no promise. */
  readonly reasons = new Map<string, string>();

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
      if (firsts.has(entry.id)) this.warn(`${what} ${entry.id} is listed again, and only its first entry counts`);
      else firsts.set(entry.id, entry);
    }
    return [...firsts.values()];
  }
}
