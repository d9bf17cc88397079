// What has happened: to a truck, at a site or to an order.
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { InputError } from "../../../../model/errors.js";
import type { EventRow } from "../../../../model/events.js";
import { LIMITS } from "../../../../model/limits.js";
import { midnightsAround } from "../../../parts/analysis/dates.js";
import type { Day } from "../../../parts/analysis/day.js";
import { when } from "../../../parts/format.js";
import { Field, Form, OptionList, type Options, typedNumber, type Values } from "../forms/field.js";
import type { BoardProps, Shown } from "../state/board.js";
import { timeIn } from "./moments.js";
import { addEvent, cancelOrder } from "./news.js";
import { OrderDialog, siteOptions } from "./order-dialog.js";

export type PanelProps = BoardProps & { readonly shown: Shown };

const KINDS = { delay: "Delay", breakdown: "Breakdown", closed: "Doors closed", cancel: "Cancel an order" };
type Kind = keyof typeof KINDS;

const HINTS: Partial<Record<Kind, string>> = {
  delay: "On the road, lost time counts as driving. If the truck stands still, enter a breakdown with a time.",
  breakdown:
    "Without a time, it is out for the whole plan. Others may fetch its cargo at once, so choose the site nearest to it.",
};

const MOST_MINUTES = 7 * 24 * 60;
/** A longer list of suggestions is slow to open. Any order's number can still be typed. */
const MOST_SUGGESTED = 1000;

export function NewsForm(props: PanelProps): VNode {
  const { board, shown } = props;
  const [kind, setKind] = useState<Kind>();
  const [isAdding, setIsAdding] = useState(false);
  const { start } = shown.document.plan;
  const close = (): void => setKind(undefined);
  return (
    <>
      <div class="news-kinds">
        {Object.entries(KINDS).map(([one, words]) => (
          <button
            key={one}
            type="button"
            aria-pressed={one === kind}
            onClick={() => setKind(one === kind ? undefined : (one as Kind))}
          >
            {words}
          </button>
        ))}
        <button type="button" aria-haspopup="dialog" onClick={() => setIsAdding(true)}>
          Add an order
        </button>
      </div>
      {kind === "cancel" && <CancelForm {...props} onDone={close} />}
      {kind &&
        kind !== "cancel" &&
        (start === undefined ? (
          <p class="fault" role="alert">
            Set the time first: an event happens at that time.
          </p>
        ) : (
          <EventForm key={kind} {...props} kind={kind} start={start} onDone={close} />
        ))}
      {isAdding && <OrderDialog board={board} shown={shown} onClose={() => setIsAdding(false)} />}
    </>
  );
}

interface EventProps extends PanelProps {
  readonly kind: Exclude<Kind, "cancel">;
  readonly start: number;
  readonly onDone: () => void;
}

function eventOf(day: Day, { kind, start }: EventProps, values: Values): EventRow {
  const later = (label: string, name: string, from: number): number => {
    const time = timeIn(day, values, name, label, start);
    if (time > from) return time;
    // In a plan of several days, an hour that has passed is tomorrow's.
    if (day.dates.length > 0) return timeIn(day, values, name, label, midnightsAround(start, day.calendar).to);
    throw new InputError(`${label}: ${when(day, time)} is not after ${when(day, from)}.`);
  };
  const vehicleId = values("truck");
  if (kind === "delay")
    return {
      kind,
      at: start,
      vehicleId,
      seconds: Math.round(60 * typedNumber("Minutes lost", values("minutes"), 1, MOST_MINUTES)),
    };
  if (kind === "breakdown") {
    const breakdown = { kind, at: start, vehicleId };
    if (values("until") !== "") return { ...breakdown, until: later("Going again at", "until", start) };
    return values("cargo") === "" ? breakdown : { ...breakdown, factoryId: day.factories[Number(values("cargo"))].id };
  }
  const at = values("from") === "" ? start : timeIn(day, values, "from", "From", start);
  const { id, ports } = day.factories[Number(values("site"))];
  const doors = values("doors") !== "" && {
    ports: typedNumber("Doors", values("doors"), 1, Math.min(ports, LIMITS.portsPerFactory), true),
  };
  return { kind, at, factoryId: id, until: later("Until", "until", at), ...doors };
}

function EventForm(props: EventProps): VNode {
  const { board, state, shown, kind, start, onDone } = props;
  const { day, run } = shown;
  const { vehicle = -1, factory } = state.selection;
  const trucks: Options = run.vehicles.map(({ id, driverName }) => [id, driverName ? `${id} · ${driverName}` : id]);
  return (
    <Form
      takesFocus
      label={KINDS[kind]}
      onSend={async (values) => addEvent(board, day, eventOf(day, props, values)).then(onDone)}
    >
      {kind === "closed" ? (
        <>
          <Field label="Site" name="site" options={siteOptions(day)} preset={factory?.toString()} />
          <Field label="Doors" name="doors" example="all" />
          <Field label="From" name="from" example="now" />
          <Field label="Until" name="until" />
        </>
      ) : (
        <Field label="Truck" name="truck" options={trucks} preset={run.vehicles[vehicle]?.id} />
      )}
      {kind === "delay" && <Field label="Minutes lost" name="minutes" />}
      {kind === "breakdown" && (
        <>
          <Field label="Going again at" name="until" example="never" />
          <Field label="If never, it stands at" name="cargo" options={[["", "Last stop"], ...siteOptions(day)]} />
        </>
      )}
      {HINTS[kind] && <p class="hint">{HINTS[kind]}</p>}
      <button type="submit">Enter for {when(day, start)}</button>
    </Form>
  );
}

function CancelForm({
  board,
  state,
  shown: { day, run, document },
  onDone,
}: PanelProps & Pick<EventProps, "onDone">): VNode {
  const listId = useId();
  const open = day.orders.filter(({ id }) => !day.goneOrders?.includes(id));
  const send = async (values: Values): Promise<void> => {
    const id = values("order");
    if (!open.some((order) => order.id === id))
      throw new InputError(id === "" ? "Type the order's number." : `The day has no order “${id}” to cancel.`);
    const { parts = [] } = run.orders.get(id) ?? {};
    const { start = -Infinity } = document.plan;
    if (parts.length > 0 && parts.every(({ delivery }) => delivery.startsAt < start))
      throw new InputError(`Order ${id} was delivered at ${when(day, parts[parts.length - 1].delivery.startsAt)}.`);
    await cancelOrder(board, id);
    onDone();
  };
  return (
    <Form takesFocus label={KINDS.cancel} onSend={send}>
      <label class="field">
        <span>Order</span>
        <input type="text" name="order" list={listId} autocomplete="off" defaultValue={state.selection.order} />
      </label>
      <datalist id={listId}>
        <OptionList options={open.slice(0, MOST_SUGGESTED).map(({ id, customer = "" }) => [id, customer])} />
      </datalist>
      <button type="submit">Cancel this order</button>
    </Form>
  );
}
