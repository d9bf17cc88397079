import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readInstance } from "../../dist/index.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { folderWith } from "./tables.js";

/** Each site is 40 km and an hour from the others. Monday's order needs both trucks, and Wednesday's only the one with a lift. */
export const paperWeekFolder = () =>
  folderWith({
    "factories.csv": `Site,Name,Street,Town,Doors,Phone,Notes
P,Plant,Mill Lane 1,Leeds,2,0113 1,
S,Shop,High St 2,York,1,01904 2,Narrow gate
`,
    "routes.csv": "From,To,km,Minutes\nP,S,40,60\nS,P,40,60\n",
    "vehicles.csv": `Truck,Capacity,Depot,Return to,Shift Start,Shift End,Equipment,Cost per day,Cost per km,Driver
T1,10,P,P,06:00,14:00,lift,100,1,Driver 1
T2,10,P,P,06:00,14:00,,100,1,Driver 2
T3,1,S,S,06:00,14:00,,900,9,Driver 3
`,
    "orders.csv": `Order,From,To,Pallets,Ready,Earliest Delivery,Due,Requires,Customer Name,PO,Remarks,Haulier Price
Big,P,S,20,2027-01-11 06:00,,2027-01-11 08:10,,Grocer,77,Ring first,
Lift,P,S,2,2027-01-13 06:00,2027-01-13 09:00,2027-01-13 09:20,lift,=Florist,78,,
Crane,P,S,1,2027-01-11 06:00,,2027-01-12 12:00,crane,Builder,79,,60
Cold,P,S,1,2027-01-11 06:00,,2027-01-12 12:00,cold,Dairy,,,
`,
  });

export async function paperWeek(parameters = {}) {
  const instance = await readInstance(paperWeekFolder(), { onWarning: () => {} });
  const solved = await solveDay(instance, resolveSolveSettings({ effort: 0.05, threads: 1, parameters }));
  return solutionOf({ ...solved, settings: { policy: "solve", parameters } });
}
