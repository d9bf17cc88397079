// The day on which a given plan is priced. Every order is open in it, even one that no vehicle may take.

import { InputError } from "../../model/errors.js";
import type { DayEvent, EventfulInstance } from "../../model/events.js";
import { FactoryIndex, UNKNOWN_FACTORY } from "../../model/factory-index.js";
import { type Goals, knownInAdvance } from "../../model/foresight.js";
import { type Item, itemsOf } from "../../model/items.js";
import { withNotice } from "../../model/notice.js";
import type { Order } from "../../model/order.js";
import type { Rules } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import { stateAtStart } from "../../simulate/world.js";
import { quotedText } from "../../text/shown.js";

export interface Frame {
  /** Known in advance. */
  readonly instance: EventfulInstance;
  readonly goals: Goals;
  readonly state: State;
  readonly items: ReadonlyMap<Order, readonly Item[]>;
}

export function frameOf(given: EventfulInstance, rules: Rules, { hard, fewestVehicles }: Goals): Frame {
  const instance = knownInAdvance(withNotice(given, rules));
  const items = new Map(instance.orders.map((order) => [order, itemsOf(order)]));
  const state = { ...stateAtStart(instance, rules), openItems: [...items.values()].flat() };
  return { instance, goals: { hard, fewestVehicles }, state, items };
}

/** The same orders and items, on a day with these events. */
export function withEvents(frame: Frame, given: readonly DayEvent[]): Frame {
  const events = given.length > 0 ? given : undefined;
  return { ...frame, instance: { ...frame.instance, events }, state: { ...frame.state, events } };
}

/** Finds the place of an id, and refuses one that the day lacks. */
export function idFinder(
  what: string,
  records: readonly { readonly id: string }[],
): (id: string, source: string) => number {
  const index = new FactoryIndex(records);
  return (id, source) => {
    const place = index.indexOf(id);
    if (place !== UNKNOWN_FACTORY) return place;
    const lookalike = index.lookalikeOf(id);
    const hint = lookalike === undefined ? "" : `; did you mean ${quotedText(lookalike)}?`;
    throw new InputError(`${source}: the ${what} is ${quotedText(id)}; expected one that the tables have${hint}`);
  };
}
