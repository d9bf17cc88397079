import TinyQueue from "tinyqueue";
import { travelSeconds } from "../model/instance.js";
import { type Plan, type State, serviceSeconds, tieOrder, type Visit } from "../model/state.js";

interface Event {
  readonly time: number;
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
class Timeline {
  time: number;
  private sequence = 0;
  private readonly events = new TinyQueue<Event>([], (a, b) => a.time - b.time || a.sequence - b.sequence);
  private readonly docks = new Map<number, Dock>();
  private readonly state: State;

  constructor(state: State) {
    this.state = state;
    this.time = state.now;
  }

  at(time: number, happen: () => void): void {
    this.events.push({ time: Math.max(time, this.time), sequence: this.sequence++, happen });
  }

  /** Queues for a port, holds it until `endOf(start)`, then goes on. */
  usePort(factory: number, endOf: (start: number) => number, goOn: (start: number) => void): void {
    const dock = this.docks.get(factory) ?? { freePorts: this.state.network.factories[factory].ports, queue: [] };
    this.docks.set(factory, dock);
    dock.queue.push(() => {
      const start = this.time;
      this.at(endOf(start), () => {
        dock.freePorts++;
        this.at(this.time, () => this.admit(dock));
        goOn(start);
      });
    });
    this.admit(dock);
  }

  run(): void {
    for (let event = this.events.pop(); event; event = this.events.pop()) {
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

/** The times of every stop of a valid plan, if it is played to its end. */
export function schedule(state: State, plan: Plan): Visit[][] {
  const timeline = new Timeline(state);
  const visits = plan.map((): Visit[] => []);

  function arrive(vehicle: number): void {
    const stop = plan[vehicle][visits[vehicle].length];
    const arrivesAt = timeline.time;
    timeline.usePort(
      stop.factory,
      (start) => start + serviceSeconds(state.rules, stop),
      (startsAt) => {
        const { factory, unload, load } = stop;
        visits[vehicle].push({ factory, unload, load, arrivesAt, startsAt, leavesAt: timeline.time });
        depart(vehicle, factory);
      },
    );
  }

  function depart(vehicle: number, from: number): void {
    const next = plan[vehicle][visits[vehicle].length];
    if (next) timeline.at(timeline.time + travelSeconds(state.network, from, next.factory), () => arrive(vehicle));
  }

  for (const vehicle of tieOrder(state)) {
    const { at, leavesAt, destination } = state.vehicles[vehicle];
    if (at === null) timeline.at(destination?.arrivesAt ?? state.now, () => arrive(vehicle));
    else if (leavesAt <= state.now) depart(vehicle, at);
    else {
      timeline.usePort(
        at,
        () => leavesAt,
        () => depart(vehicle, at),
      );
    }
  }
  timeline.run();
  return visits;
}
