// An order that came by phone. The form asks only for what the day's other orders have.
import type { VNode } from "preact";
import { InputError } from "../../../../model/errors.js";
import { LIMITS } from "../../../../model/limits.js";
import { namesIn } from "../../../../model/loads.js";
import { NO_DEADLINE } from "../../../../model/order.js";
import { midnightsAround } from "../../../parts/analysis/dates.js";
import type { Day } from "../../../parts/analysis/day.js";
import { when } from "../../../parts/format.js";
import type { AddedOrder } from "../../document.js";
import { definedIn } from "../data/choices.js";
import { columnWords } from "../data/column-words.js";
import { Field, Form, type Options, typedNumber, type Values } from "../forms/field.js";
import type { Board, Shown } from "../state/board.js";
import { Dialog } from "../widgets/dialog.js";
import { DayField, timeIn } from "./moments.js";
import { addOrder } from "./news.js";

/** Their values are the sites' places. */
export function siteOptions({ factories, factoryNames }: Day): Options {
  return factories.map(({ id, name }, place) => [String(place), name ? `${name} · ${id}` : factoryNames[place]]);
}

const amountNames = ({ orders }: Day): string[] => namesIn(orders.map(({ amounts }) => amounts));

function orderOf({ day, document }: Shown, values: Values): AddedOrder {
  const id = values("id");
  if (id === "" || id.length > LIMITS.idLength)
    throw new InputError(`Order number: it needs 1 to ${LIMITS.idLength} characters.`);
  if (day.orders.some((order) => order.id === id) || document.cancelledOrders.includes(id))
    throw new InputError(`Order number: the day already has an order “${id}”.`);
  if (values("from") === "" || values("to") === "")
    throw new InputError("Choose where it is loaded and where it goes.");
  const number = (name: string, label: string, most: number): number | undefined =>
    values(name) === "" ? undefined : typedNumber(label, values(name), 0, most);
  const time = (name: string, label: string): number | undefined =>
    values(name) === "" ? undefined : timeIn(day, values, name, label);
  const { start = 0 } = document.plan;
  const date = values("day") === "" ? undefined : midnightsAround(Number(values("day")), day.calendar);
  const readyTime = time("ready", "Ready to load at") ?? start;
  const earliestDeliveryTime = time("earliest", "Deliver from") ?? date?.from;
  const dueAt = time("due", "Deliver by") ?? (date ? date.to - 60 : NO_DEADLINE);
  const earliest = Math.max(readyTime, earliestDeliveryTime ?? 0);
  if (dueAt < earliest) throw new InputError(`Deliver by: ${when(day, dueAt)} is before ${when(day, earliest)}.`);
  const amounts = amountNames(day).flatMap((name) => {
    const amount = number(`amount ${name}`, columnWords(`amount_${name}`), LIMITS.amount);
    return amount === undefined ? [] : [[name, amount] as const];
  });
  const weightKg = number("weight", "Weight", LIMITS.weightKg);
  const isSized = weightKg !== undefined || amounts.length > 0;
  return definedIn({
    id,
    pickupId: day.factories[Number(values("from"))].id,
    deliveryId: day.factories[Number(values("to"))].id,
    pallets:
      isSized && values("pallets") === ""
        ? 0
        : typedNumber("Pallets", values("pallets"), 1, LIMITS.itemsPerOrder, true),
    smallPallets: 0,
    boxes: 0,
    createdAt: Math.min(start, readyTime),
    readyTime,
    earliestDeliveryTime,
    dueAt,
    weightKg,
    amounts: amounts.length > 0 ? Object.fromEntries(amounts) : undefined,
    needs: values("needs") === "" ? undefined : [values("needs")],
    haulierPrice: number("price", "Haulier's price", LIMITS.vehicleCost),
    remarks: values("remarks") || undefined,
  });
}

export function OrderDialog({
  board,
  shown,
  onClose,
}: {
  readonly board: Board;
  readonly shown: Shown;
  readonly onClose: () => void;
}): VNode {
  const { day, run, document } = shown;
  const sites: Options = [["", "Choose…"], ...siteOptions(day)];
  const equipment = [...new Set(run.vehicles.flatMap((vehicle) => vehicle.equipment ?? []))];
  const send = async (values: Values): Promise<void> => {
    const order = orderOf(shown, values);
    await addOrder(board, order);
    board.select({ order: order.id });
    board.tell(`Order ${order.id} is added, and is not planned yet.`);
    onClose();
  };
  return (
    <Dialog title="Add an order" class="order-dialog" onClose={onClose}>
      <Form takesFocus label="New order" onSend={send}>
        <Field label="Order number" name="id" />
        <Field label="Pallets" name="pallets" />
        <Field label="Load at" name="from" options={sites} />
        <Field label="Deliver to" name="to" options={sites} />
        <DayField day={day} label="Day" preset={document.plan.start} />
        <Field label="Ready to load at" name="ready" example="now" />
        <Field label="Deliver from" name="earliest" example="any time" />
        <Field label="Deliver by" name="due" example="any time" />
        {day.orders.some(({ weightKg }) => weightKg) && <Field label="Weight in kg" name="weight" />}
        {amountNames(day).map((name) => (
          <Field key={name} label={columnWords(`amount_${name}`)} name={`amount ${name}`} />
        ))}
        {equipment.length > 0 && (
          <Field
            label="Equipment needed"
            name="needs"
            options={[["", "None"], ...equipment.map((one) => [one, one] as const)]}
          />
        )}
        {day.orders.some(({ haulierPrice }) => haulierPrice) && (
          <Field label="Haulier's price" name="price" example="no haulier" />
        )}
        <Field label="Remarks" name="remarks" />
        <p class="buttons">
          <button type="submit" class="primary">
            Add the order
          </button>
        </p>
      </Form>
    </Dialog>
  );
}
