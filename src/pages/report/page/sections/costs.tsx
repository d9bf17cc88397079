import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Costs as Amounts, Money } from "../../../../simulate/money/money.js";
import { describeDay } from "../../../../text/clock.js";
import type { Day, Run } from "../../../parts/analysis/day.js";
import { sumOf } from "../../../parts/analysis/numbers.js";
import { money, number } from "../../../parts/format.js";
import { type Column, Table } from "../../../parts/widgets/table.js";

const COST_TITLES: Readonly<Record<Exclude<keyof Amounts, "cost">, string>> = {
  distance: "Distance cost",
  fixed: "Fixed cost",
  hourly: "Hourly cost",
  haulier: "Haulier",
};

const DIVISIONS = ["vehicle", "day", "customer", "order"] as const;
const NO_ORDER = "Empty driving";

/** The money of the run shown, divided in one of four ways. */
export function Costs({ day, run }: { readonly day: Day; readonly run: Run }): VNode {
  const [division, setDivision] = useState<(typeof DIVISIONS)[number]>("vehicle");
  const { byVehicle, byDay, byCustomer, byOrder, sharing } = run.money;
  const tools = (
    <fieldset class="switch" aria-label="Costs divided">
      {DIVISIONS.map((each) => (
        <button key={each} type="button" aria-pressed={each === division} onClick={() => setDivision(each)}>
          By {each}
        </button>
      ))}
    </fieldset>
  );
  function table<Row>(rows: readonly Row[], names: Column<Row>[], figures: Figure<Row>[]): VNode {
    const columns = [...names, ...figures.map(figureColumn)];
    const footer = [
      ...names.map((_, index) => (index === 0 ? "Total" : "")),
      ...figures.map(({ value, show }) => show(sumOf(rows, value))),
    ];
    return <Table label={`Costs by ${division}`} {...{ rows, columns, footer, tools }} />;
  }
  const customer = {
    title: "Customer",
    kind: "prose",
    value: (row: { customer: string | null }) => row.customer ?? NO_ORDER,
  } as const;
  const tables = {
    vehicle: () =>
      table(byVehicle, [{ title: "Vehicle", value: ({ vehicleId }) => vehicleId ?? "Haulier" }], partsOf(run.money)),
    day: () =>
      table(
        byDay,
        [{ title: "Day", value: (row) => row.day, cell: (row) => describeDay(row.day, day.calendar) }],
        partsOf(run.money),
      ),
    customer: () =>
      table(byCustomer, [customer], [{ title: "Orders", value: ({ orders }) => orders, show: number }, PALLETS, COST]),
    order: () =>
      table(byOrder, [{ title: "Order", value: ({ orderId }) => orderId ?? "–" }, customer], [PALLETS, COST]),
  };
  return (
    <>
      <p class="about">What is paid for the whole plan, without penalties. {sharing}</p>
      {tables[division]()}
    </>
  );
}

interface Figure<Row> {
  readonly title: string;
  readonly value: (row: Row) => number;
  readonly show: (value: number) => string;
}

const COST: Figure<{ cost: number }> = { title: "Cost", value: ({ cost }) => cost, show: money };
const PALLETS: Figure<{ pallets: number }> = {
  title: "Pallets",
  value: ({ pallets }) => pallets,
  show: (pallets) => number(pallets, pallets % 1 === 0 ? 0 : 2),
};

function figureColumn<Row>({ title, value, show }: Figure<Row>): Column<Row> {
  return { title, kind: "figure", value, cell: (row) => show(value(row)) };
}

/** Only those that the plan pays anything for. */
function partsOf(whole: Money): Figure<Amounts & { distanceKm: number }>[] {
  const paid = (Object.keys(COST_TITLES) as (keyof typeof COST_TITLES)[]).filter((part) => whole[part] > 0);
  return [
    { title: "Distance", value: ({ distanceKm }) => distanceKm, show: (km) => `${number(km)} km` },
    ...paid.map((part) => ({ title: COST_TITLES[part], value: (row: Amounts) => row[part], show: money })),
    COST,
  ];
}
