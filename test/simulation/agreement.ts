import { expect } from "vitest";
import type { Item } from "../../dist/model/items.js";
import type { Visit } from "../../dist/model/state.js";
import type { Day } from "../../dist/simulate/simulate.js";
import type { SecondBySecond } from "./second-by-second.js";

const ids = (items: readonly Item[]) => items.map(({ id }) => id).join(" ");
const plain = ({ unload, load, queuesAt, ...visit }: Visit) => ({
  ...visit,
  queuesAt: queuesAt ?? visit.arrivesAt,
  unload: ids(unload),
  load: ids(load),
});

/** Of a simulated day with the oracle that has played its plans. */
export function expectAgreement(name: string, day: Day, oracle: SecondBySecond): void {
  const { scoreParts, unassigned: _unassigned, ...figures } = oracle.totals();
  const parts = Object.entries(scoreParts);

  const expectOf = (value: unknown) => expect(value, name);
  expectOf(day.visits.map((route) => route.map(plain))).toEqual(oracle.trucks.map(({ visits }) => visits.map(plain)));
  if (oracle.leftOut.length === 0) expectOf(day.epochs.map(({ openItems }) => openItems)).toEqual(oracle.openItems);
  expectOf([...oracle.breaches, ...oracle.trucks.flatMap(({ aboard }) => aboard)]).toEqual([]);
  expectOf(day).toMatchObject(figures);
  expectOf(day.scoreParts).toEqual(Object.fromEntries(parts.map(([name, part]) => [name, expect.closeTo(part, 4)])));
  expectOf(day.score).toBeCloseTo(
    parts.reduce((score, [, part]) => score + part, 0),
    4,
  );
}
