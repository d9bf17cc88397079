// The steps of a running day. Each is checked before it is taken, and can be undone.
import { InputError } from "../../../../model/errors.js";
import type { EventRow } from "../../../../model/events.js";
import type { Day } from "../../../parts/analysis/day.js";
import { count, duration, when } from "../../../parts/format.js";
import type { AddedOrder, BoardDocument } from "../../document.js";
import type { Board } from "../state/board.js";

export function eventsOf({ plan: { earlier, events = [] } }: BoardDocument): EventRow[] {
  return [...(earlier?.events ?? []), ...events];
}

/** A step is worked out from the document as it was, so it must not undo one that came meanwhile. */
async function step(
  board: Board,
  label: string,
  next: (document: BoardDocument) => Promise<BoardDocument>,
): Promise<void> {
  const { document } = board;
  const changed = await next(document);
  await board.ask("picture", changed, undefined);
  if (board.document !== document) throw new InputError("The plan has changed meanwhile. Try again.");
  board.commit(label, changed);
}

/** From the first time on, the drivers are taken to hold the plan as it is then. */
export function setTime(board: Board, day: Day, start: number): Promise<void> {
  return step(board, `Set the time to ${when(day, start)}`, async (document) => {
    const later = eventsOf(document).find(({ kind, at = 0 }) => kind !== "closed" && at > start);
    if (later)
      throw new InputError(
        `The time cannot go back before an event: ${when(day, later.at ?? 0)}, ${describeEvent(day, later)}.`,
      );
    // An event without a time of its own would move with the clock.
    const events = document.plan.events?.map((event) => ({ ...event, at: event.at ?? document.plan.start }));
    const plan = { ...(await board.ask("planAt", document, start)), events };
    return { ...document, plan, told: document.told ?? plan };
  });
}

/** The plan is one for the whole day again. */
export function clearTime(board: Board, day: Day): Promise<void> {
  return step(board, "Clear the time", async (document) => {
    const { start, ...plan } = document.plan;
    if (start === undefined) throw new InputError("Time now: it needs a time such as 10:30.");
    if (eventsOf(document).length > 0 || day.goneOrders?.length)
      throw new InputError("The time cannot be cleared once something has happened.");
    const { rows } = await board.ask("planAt", document, -Infinity);
    return { ...document, plan: { ...plan, rows }, told: null };
  });
}

export function addEvent(board: Board, day: Day, event: EventRow): Promise<void> {
  const label = describeEvent(day, event);
  return step(board, `Enter: ${label}`, async (document) => {
    const { plan, told } = document;
    return {
      ...document,
      told: told ?? plan,
      plan: { ...plan, events: [...(plan.events ?? []), { ...event, source: label }] },
    };
  });
}

export function removeEvent(board: Board, day: Day, event: EventRow): Promise<void> {
  return step(board, `Take back: ${describeEvent(day, event)}`, async (document) => {
    const { events, earlier } = document.plan;
    const others = <Event>(all: readonly Event[]): Event[] => all.filter((one) => one !== event);
    const plan = {
      ...document.plan,
      events: events && others(events),
      earlier: earlier && { ...earlier, events: others(earlier.events) },
    };
    return { ...document, plan };
  });
}

function changeOrders(
  board: Board,
  label: string,
  change: (document: BoardDocument) => Partial<BoardDocument>,
): Promise<void> {
  return step(board, label, async (document) => {
    const { instance: former } = await board.ask("picture", document, undefined);
    const { told, plan } = document;
    const changed = { ...document, told: told ?? (plan.start === undefined ? null : plan), ...change(document) };
    return { ...changed, ...(await board.ask("carryOver", changed, { former, keepsWork: true })).work };
  });
}

export function addOrder(board: Board, order: AddedOrder): Promise<void> {
  return changeOrders(board, `Add order ${order.id}`, ({ addedOrders }) => ({ addedOrders: [...addedOrders, order] }));
}

export function cancelOrder(board: Board, id: string): Promise<void> {
  return changeOrders(board, `Cancel order ${id}`, ({ cancelledOrders }) => ({
    cancelledOrders: [...cancelledOrders, id],
  }));
}

export function restoreOrder(board: Board, id: string): Promise<void> {
  return changeOrders(board, `Restore order ${id}`, ({ cancelledOrders }) => ({
    cancelledOrders: cancelledOrders.filter((one) => one !== id),
  }));
}

export function describeEvent(
  day: Day,
  { kind, at = 0, vehicleId, factoryId, orderId, until, seconds, ports }: EventRow,
): string {
  const site = day.factories.find(({ id }) => id === factoryId)?.name ?? factoryId ?? `the stop of order ${orderId}`;
  const end = until ?? (seconds === undefined ? undefined : at + seconds);
  const lasting = end === undefined ? "for the rest of the plan" : `until ${when(day, end)}`;
  const truck = vehicleId ?? "The truck";
  return {
    delay: `${truck} is delayed by ${duration((end ?? at) - at)}`,
    breakdown: `${truck} has broken down, ${lasting}${end === undefined ? `; any cargo is fetched at ${factoryId === undefined ? "its last stop" : site}` : ""}`,
    closed: `${site} has ${ports === undefined ? "all doors" : count(ports, "door")} closed ${lasting}`,
    arrived: `${truck} arrived at ${site}`,
    left: `${truck} left ${site}`,
  }[kind];
}
