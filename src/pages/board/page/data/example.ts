// A made-up day of a plant with a warehouse, in tables as a planner might keep them.
import type { Setup } from "../../../../formats/setup/setup.js";
import type { FileInMemory } from "../../../../formats/tables/read/memory-source.js";
import { type BoardDocument, EMPTY_DOCUMENT } from "../../document.js";
import { withoutChoices } from "./remembered-setup.js";

const SITES = `Site,Name,Latitude,Longitude,Dock Doors,Open From,Open Until
PLANT,Main plant,52.20,-1.20,2,05:30,18:00
STORE,East warehouse,52.27,-0.88,1,06:00,18:00
C01,Hill bakery,52.48,-1.42,1,06:00,15:00
C02,Canal brewery,52.56,-1.15,2,06:00,17:00
C03,Garden centre,52.42,-0.70,1,08:00,17:00
C04,Market wholesale,52.13,-0.52,2,06:00,16:00
C05,Valley dairy,51.98,-0.80,1,06:00,16:00
C06,Print works,51.90,-1.18,1,07:00,17:00
C07,Farm shop,52.03,-1.55,1,08:00,17:00
C08,Builders' yard,52.25,-1.72,1,07:00,16:30
C09,Hospital stores,52.38,-1.28,1,07:00,15:00
C10,Airfield depot,52.08,-1.02,2,06:00,18:00
`;

const TRUCKS = `Truck,Body Type,Pallet Spaces,Payload (kg),Depot,Return to,Shift Start,Shift End,Equipment,Cost per day,Cost per km,Cost per hour
T1,Curtain-sider,26,18000,PLANT,PLANT,06:00,16:00,,140,0.62,28
T2,Curtain-sider,26,18000,PLANT,PLANT,06:30,16:30,,140,0.62,28
T3,Box,16,8000,PLANT,PLANT,06:00,16:00,tail-lift,95,0.45,26
T4,Box,16,8000,STORE,STORE,07:00,17:00,tail-lift,95,0.45,26
T5,Box,10,4000,STORE,STORE,07:00,17:00,tail-lift,70,0.34,25
`;

const ORDERS = `Order No,Ship-From,Ship-To,Pallets,Gross Weight (kg),Goods Ready,Slot From,Slot To,Requires,Haulier Quote,Remarks
5101,PLANT,C01,6,3100,06:00,07:00,10:00,,260,
5102,PLANT,C02,12,8400,06:00,07:00,11:00,,420,
5103,PLANT,C09,3,900,06:00,08:00,09:30,tail-lift,240,Ring the bell at gate B
5104,PLANT,C08,9,7200,06:00,07:00,12:00,,350,
5105,PLANT,C07,2,700,06:00,08:00,13:00,tail-lift,190,Narrow lane
5106,PLANT,C06,8,5200,06:00,07:00,11:00,,330,
5107,PLANT,C10,10,6000,06:00,06:00,12:00,,310,
5108,PLANT,C05,7,4300,06:00,07:00,12:00,,320,
5109,STORE,C03,5,1900,07:00,08:00,11:00,tail-lift,230,
5110,STORE,C04,9,4100,07:00,07:00,10:30,,340,Booked slot
5111,STORE,C05,4,1500,07:00,08:00,14:00,,220,
5112,STORE,C02,5,2200,07:00,09:00,15:00,,260,
5113,PLANT,STORE,20,13000,09:30,10:00,15:00,,480,
5114,PLANT,C01,4,2000,10:00,11:00,14:30,,230,
5115,PLANT,C04,11,7300,10:00,11:00,15:30,,440,
5116,PLANT,C08,6,4500,11:00,12:00,16:00,,290,
5117,PLANT,C09,2,500,10:30,12:00,14:30,tail-lift,200,
5118,STORE,C10,6,2600,10:30,11:00,16:00,,240,
5119,STORE,C06,3,1100,10:30,12:00,16:30,,230,
5120,STORE,C03,4,1400,12:00,13:00,16:30,tail-lift,210,
5121,C02,PLANT,8,1200,08:00,08:00,17:00,,280,Empty kegs
5122,C05,PLANT,5,600,08:00,08:00,17:00,,240,Empty crates
5123,C04,STORE,4,900,08:00,08:00,17:00,,200,Returns
5124,PLANT,C07,3,1000,11:00,12:00,16:30,tail-lift,210,
`;

/** Along the roads, at this latitude. */
const KM_PER_DEGREE = { north: 139, east: 85 };
const KM_PER_MINUTE = 1;

function routes(): string {
  const sites = SITES.trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const lines = sites.flatMap(([from, , north, east]) =>
    sites.flatMap(([to, , toNorth, toEast]) => {
      const km = Math.hypot(
        (Number(north) - Number(toNorth)) * KM_PER_DEGREE.north,
        (Number(east) - Number(toEast)) * KM_PER_DEGREE.east,
      );
      return from === to ? [] : `${from},${to},${km.toFixed(1)},${Math.ceil(km / KM_PER_MINUTE)}\n`;
    }),
  );
  return `From,To,Distance (km),Time (min)\n${lines.join("")}`;
}

const TABLES = { orders: ORDERS, trucks: TRUCKS, sites: SITES, routes: routes() };
const fileName = (table: string): string => `example-plant-${table}.csv`;
const RULES = { dockingSeconds: 900, palletSeconds: 90, emptyStopsDock: 0 };

export function exampleDocument(setup: Setup): BoardDocument {
  const files = Object.entries(TABLES).map(
    ([name, text]): FileInMemory => ({ name: fileName(name), bytes: new TextEncoder().encode(text) }),
  );
  return { ...EMPTY_DOCUMENT, name: "Example day", files, setup: { ...withoutChoices(setup), rules: RULES } };
}

/** Its tables and its rules are not to be mixed with a planner's own. */
export function isExample({ files }: BoardDocument): boolean {
  const names = Object.keys(TABLES).map(fileName);
  return files.length > 0 && files.every(({ name }) => names.includes(name));
}
