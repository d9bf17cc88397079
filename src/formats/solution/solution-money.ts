// This file imports nothing from Node, so that a page can use it.
import { type Money, moneyOfRoutes } from "../../simulate/money/money.js";
import { type Solution, visitsOf } from "./solution.js";

/** What a plan costs by vehicle, day, order and customer, apart from its penalties. The cost is 0 if the tables state none. */
export function moneyOf(solution: Pick<Solution, "instance" | "rules" | "totals" | "visits">): Money {
  return moneyOfRoutes(solution.instance, solution.rules, solution.totals, visitsOf(solution));
}
