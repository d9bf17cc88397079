import TinyQueue from "tinyqueue";
import type { Factory } from "../model/instance.js";

interface Event {
  readonly time: number;
  /** -Infinity but for events that `afterOthers` made. */
  readonly rank: number;
  readonly sequence: number;
  readonly happen: () => void;
}

interface Dock {
  freePorts: number;
  /** What each queuing vehicle does once it has a port. */
  readonly queue: (() => void)[];
}

/**
 * Events of one second run in the order they were scheduled, and taking or freeing a port is an event of its own.
 * The competition's simulator works that way, and its order of ties at a dock follows from it.
 */
export class Timeline {
  time: number;
  private sequence = 0;
  private readonly events = new TinyQueue<Event>([], compare);
  private readonly docks = new Map<number, Dock>();

  constructor(
    private readonly factories: readonly Factory[],
    now: number,
  ) {
    this.time = now;
  }

  at(time: number, happen: () => void): void {
    this.afterOthers(time, -Infinity, happen);
  }

  /** After the plain events of that second, the lowest rank first. */
  afterOthers(time: number, rank: number, happen: () => void): void {
    this.events.push({ time: Math.max(time, this.time), rank, sequence: this.sequence++, happen });
  }

  /** Queues for a port, holds it until `endOf(the time it gets one)`, then goes on. */
  usePort(factory: number, endOf: (admittedAt: number) => number, goOn: () => void): void {
    const dock = this.docks.get(factory) ?? { freePorts: this.factories[factory].ports, queue: [] };
    this.docks.set(factory, dock);
    dock.queue.push(() => {
      this.at(endOf(this.time), () => {
        dock.freePorts++;
        this.at(this.time, () => this.admit(dock));
        goOn();
      });
    });
    this.admit(dock);
  }

  /** Takes the next port to fall free out of use. */
  block(factory: number, until: number): void {
    this.usePort(
      factory,
      () => until,
      () => {},
    );
  }

  run(isEnough: () => boolean): void {
    for (let event = this.events.pop(); event && !isEnough(); event = this.events.pop()) {
      this.time = event.time;
      event.happen();
    }
  }

  private admit(dock: Dock): void {
    const served = dock.freePorts > 0 ? dock.queue.shift() : undefined;
    if (!served) return;
    dock.freePorts--;
    this.at(this.time, served);
  }
}

function compare(a: Event, b: Event): number {
  return a.time - b.time || (a.rank === b.rank ? a.sequence - b.sequence : a.rank - b.rank);
}
