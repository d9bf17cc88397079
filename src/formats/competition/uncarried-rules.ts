import { fieldsOf, type RecordList, type RecordOf } from "../../model/fields.js";
import type { Instance } from "../../model/instance.js";
import { orderQuarters } from "../../model/items.js";
import { docksEmptyStops, type Rules } from "../../model/rules.js";
import { decidingValues } from "../json/fingerprint.js";

/** The files give each item's time to load and to unload. */
const CARRIED_FIELDS = ["pickupSeconds", "deliverySeconds"];

/** A warning, if the tables or the settings state rules that the protocol's files have no place for. */
export function uncarriedRules(
  { network, vehicles, orders }: Omit<Instance, "name">,
  rules: Rules,
): string | undefined {
  const names = [
    ...uncarriedColumns("orders", orders),
    ...(orders.some((order) => orderQuarters(order) === 0) ? ["orders without pallets"] : []),
    ...uncarriedColumns("vehicles", vehicles),
    ...uncarriedColumns("factories", network.factories),
    ...(network.traffic ? ["traffic"] : []),
    ...(docksEmptyStops(rules) ? [] : ["emptyStopsDock=0"]),
  ];
  return names.length > 0 ? `the competition's files cannot carry ${names.join(", ")}` : undefined;
}

function uncarriedColumns<List extends RecordList>(list: List, records: readonly RecordOf<List>[]): string[] {
  // The competition's fields are bare values there. Any other that says something is a pair of its name and value.
  const stated = new Set(
    decidingValues(list, records).flatMap((values) => values.filter(Array.isArray).map(([name]) => name)),
  );
  return fieldsOf(list)
    .filter(({ name }) => stated.has(name) && !CARRIED_FIELDS.includes(name))
    .map(({ column }) => column);
}
