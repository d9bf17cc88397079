import { parse } from "node:path";
import { isFolder } from "../../files/path-kinds.js";
import { sha256 } from "../../formats/json/fingerprint.js";
import type { ReadOptions } from "../../formats/tables/read/sheet.js";
import { InputError } from "../../model/errors.js";
import { expectDispatchable } from "../../model/foresight.js";
import type { Instance } from "../../model/instance.js";
import { networkDifference, sampleNetwork } from "../../settings/trained/network-sample.js";
import { printable } from "../../text/render.js";
import { findInstances } from "./find-instances.js";
import { readInstances, type SuiteInstance } from "./plan-suite.js";

/** The distinct days in `paths` that have orders, with a warning for any other. A path is a day, or a folder of days as in a suite. */
export async function readDistinctDays(paths: readonly string[], reading: ReadOptions): Promise<SuiteInstance[]> {
  const found: { name: string; path: string }[] = [];
  for (const path of paths) {
    found.push(...(isFolder(path) ? await findInstances(path, reading) : [{ name: parse(path).name, path }]));
  }
  const names = found.map(({ name }) => name);
  const named = found.map(({ name, path }) => ({
    name: printable(names.indexOf(name) === names.lastIndexOf(name) ? name : path),
    path,
  }));
  const { instances, unreadable } = await readInstances(named, reading);
  for (const { name, reason } of unreadable) throw new InputError(`${name} cannot be read: ${reason}`);
  return distinctDays(instances, reading);
}

/** A day's twin would tell a training its future, and make any error seem smaller. */
function distinctDays(days: readonly SuiteInstance[], { onWarning }: ReadOptions): SuiteInstance[] {
  const names = new Map<string, string>();
  return days.filter(({ instance }) => {
    expectDispatchable(instance.name, instance);
    const key = ordersKey(instance);
    const twin = names.get(key);
    const isKept = twin === undefined && instance.orders.length > 0;
    if (isKept) names.set(key, instance.name);
    else onWarning?.(`left out ${instance.name}: it has ${twin === undefined ? "no orders" : `the orders of ${twin}`}`);
    return isKept;
  });
}

function ordersKey({ network: { factories }, orders }: Instance): string {
  const lines = orders.map(({ pickup, delivery, createdAt, dueAt, pallets, smallPallets, boxes }) =>
    [factories[pickup].id, factories[delivery].id, createdAt, dueAt, pallets, smallPallets, boxes].join(),
  );
  return sha256(lines.sort().join("\n"));
}

/** Undefined if the days are of one plant. The last stands for its network, as in a trained file. */
export function describeOtherNetwork(days: readonly SuiteInstance[]): string | undefined {
  const last = days[days.length - 1].instance;
  const sample = sampleNetwork(last);
  for (const { instance } of days) {
    const difference = networkDifference(sample, instance.network);
    if (difference) return `${last.name} has another network than ${instance.name}: ${difference}`;
  }
  return undefined;
}
