// Days to tune on, drawn from the odd-numbered instances alone. The even ones are kept for reporting.
import { join } from "node:path";
import { GROUP_SIZE } from "../dist/experiments/benchmark/instances.js";
import { instanceReader } from "../dist/formats/tables/read/read-instance.js";
import type { Instance } from "../dist/model/instance.js";
import { Random } from "../dist/model/random.js";

const GROUPS = 8;

/** A day like those of the group: the same network, fleet and size, with orders drawn from all odd instances. */
export async function dayDrawer(benchmarkFolder: string): Promise<(group: number, seed: number) => Instance> {
  const read = instanceReader({});
  const odd: Instance[] = [];
  for (let number = 1; number < GROUPS * GROUP_SIZE; number += 2)
    odd.push(await read(join(benchmarkFolder, `instance_${number}`)));
  const pool = odd.flatMap(({ orders }) => orders);
  return (group, seed) => {
    const model = odd[((group - 1) * GROUP_SIZE) / 2];
    const random = new Random(seed * GROUPS + group);
    return {
      ...model,
      orders: model.orders.map((_, index) => ({ ...pool[random.below(pool.length)], id: `${index}` })),
    };
  };
}
