import { type Instance, readInstance } from "../../dist/index.js";
import { generate } from "../command.js";
import { benchmarkDay } from "../folders.js";
import type { Context } from "./section.js";

/** By kind, the days on which the live dispatcher is measured. Nothing is tuned on them. */
export async function liveDays(
  { benchmark, scratch, quick }: Context,
  plantDays: number,
): Promise<Map<string, Instance[]>> {
  const kinds = new Map<string, Instance[]>();
  for (const group of quick ? [1] : [3, 4, 5, 6]) {
    const folders = (quick ? [2] : [2, 4, 6, 8]).map((day) => benchmarkDay(benchmark, 8 * (group - 1) + day));
    kinds.set(`Group ${group}`, await Promise.all(folders.map((folder) => readInstance(folder))));
  }
  const plantDay = async (seed: number): Promise<Instance> =>
    readInstance(await generate(scratch, { orders: quick ? 30 : 200, vehicles: 14, factories: 30, plant: true, seed }));
  const plants: Instance[] = [];
  for (let day = 1; day <= (quick ? 1 : plantDays); day++) plants.push(await plantDay(9000 + 2 * day));
  return kinds.set("Plant", plants);
}
