import { Refusal } from "./refusal.js";

/** Gives turns at the workers in order of arrival. Piscina's `maxQueue` does not count tasks that can be aborted. */
export class WaitingLine {
  /** Turns that have begun and not ended. */
  busy = 0;
  private readonly starters = new Set<() => void>();

  constructor(
    private readonly workers: number,
    private readonly places: number,
  ) {}

  get length(): number {
    return this.starters.size;
  }

  refuseIfFull(): void {
    if (this.busy < this.workers || this.length < this.places) return;
    throw new Refusal(503, `all workers are busy, and the waiting line of ${this.places} is full`);
  }

  /** Runs `work` in its turn. Rejects at once if the line is full, or when `left` is aborted before that turn. */
  async take<Result>(left: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    left.throwIfAborted();
    this.refuseIfFull();
    if (this.busy < this.workers) this.busy++;
    else await this.wait(left);
    try {
      return await work();
    } finally {
      this.passTurnOn();
    }
  }

  private wait(left: AbortSignal): Promise<void> {
    return new Promise((start, reject) => {
      this.starters.add(start);
      left.addEventListener("abort", () => {
        if (this.starters.delete(start)) reject(left.reason);
      });
    });
  }

  private passTurnOn(): void {
    const [next] = this.starters;
    if (this.starters.delete(next)) next();
    else this.busy--;
  }
}
