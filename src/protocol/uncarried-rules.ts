import { decidingValues } from "../instance/fingerprint.js";
import { fieldsOf, type RecordList, type RecordOf } from "../model/fields.js";
import type { Instance } from "../model/instance.js";

/** The files give each item's time to load and to unload. */
const CARRIED_FIELDS = ["pickupSeconds", "deliverySeconds"];

/** A warning, if the tables state rules that the protocol's files have no place for. */
export function uncarriedRules({ network, vehicles, orders }: Omit<Instance, "name">): string | undefined {
  const columns = [
    ...uncarriedColumns("orders", orders),
    ...uncarriedColumns("vehicles", vehicles),
    ...uncarriedColumns("factories", network.factories),
  ];
  return columns.length > 0 ? `the competition's files cannot carry ${columns.join(", ")}` : undefined;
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
