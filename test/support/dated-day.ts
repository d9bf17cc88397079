import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { inTurn, solve } from "../report/support.js";
import { folderWith } from "./tables.js";

/** Each row is "created|due", and then a cell for each further column. */
export function ordersAt(rows: string[], ...columns: string[]) {
  const header = [
    "order_id,q_standard,q_small,q_box,pickup_id,delivery_id,creation_time,committed_completion_time",
    ...columns,
  ];
  const lines = rows.map((row, index) => `o${index},1,0,0,Mill,Quay,"${row.replaceAll("|", '","')}"\n`);
  return { "orders.csv": `${header.join(",")}\n${lines.join("")}` };
}

/** One truck at the mill takes the orders one at a time. It docks for 30 minutes, and drives for 84 s. */
export async function datedSolution(rows: string[], options = {}) {
  const files = { ...ordersAt(rows), "vehicles.csv": "car_num,capacity,start_factory_id\nT,15,Mill\n" };
  return solve(await readInstance(folderWith(files), options), inTurn(1));
}
