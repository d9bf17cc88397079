// From a document to the day that it poses. A worker keeps the last of each, as most requests change only the plan.
import { type FilesRead, readFiles } from "../../../formats/tables/read/read-files.js";
import { InputError } from "../../../model/errors.js";
import type { Instance } from "../../../model/instance.js";
import { idFinder } from "../../../planners/given/frame.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "../../../planners/solve/settings.js";
import type { BoardDocument } from "../document.js";
import { keepingLast } from "./keeping-last.js";

export interface Reading extends FilesRead {
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
}

export interface PosedDay {
  /** With the orders that were added, and without those that were cancelled. */
  readonly instance: Instance;
  readonly settings: SolveSettings;
}

const settingsOf = keepingLast(({ solve, rules }: BoardDocument["setup"]) =>
  resolveSolveSettings({ ...solve, parameters: rules }),
);

const read = keepingLast(async (files: BoardDocument["files"], setup: BoardDocument["setup"]): Promise<Reading> => {
  const [warnings, notes] = [new Set<string>(), new Set<string>()];
  const found = await readFiles(files, {
    ...setup.tables,
    rules: rulesOfSolve(settingsOf(setup)),
    onWarning: (message) => warnings.add(message),
    onNote: (message) => notes.add(message),
  });
  return { ...found, warnings: [...warnings], notes: [...notes] };
});

export function readingOf({ files, setup }: BoardDocument): Promise<Reading> {
  return read(files, setup);
}

const changed = keepingLast(
  (instance: Instance, name: string, added: BoardDocument["addedOrders"], cancelled: readonly string[]): Instance => {
    const siteOf = idFinder("site", instance.network.factories);
    const more = added.map(({ pickupId, deliveryId, ...order }) => ({
      ...order,
      pickup: siteOf(pickupId, `order ${order.id}`),
      delivery: siteOf(deliveryId, `order ${order.id}`),
    }));
    const orders = [...instance.orders, ...more].filter(({ id }) => !cancelled.includes(id));
    return { ...instance, name: name || instance.name, orders };
  },
);

/** Throws `InputError` if the files have problems. */
export async function dayOf(document: BoardDocument): Promise<PosedDay> {
  const { name, setup, addedOrders, cancelledOrders } = document;
  const { instance, problems } = await readingOf(document);
  if (!instance) throw new InputError(problems.map(({ message }) => message).join("\n"));
  return { instance: changed(instance, name, addedOrders, cancelledOrders), settings: settingsOf(setup) };
}
