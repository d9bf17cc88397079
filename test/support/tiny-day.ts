import { packageFile } from "../../dist/package-files.js";

export const TINY = packageFile("instances/tiny");
export const BOTTLENECK = packageFile("instances/bottleneck");

/** The tiny day's best plan, as its README works it out: A on the first vehicle, B on the second. */
export const bestTinyPolicy = {
  decide: ({ vehicles, openItems }) =>
    vehicles.map(({ carrying }, index) => {
      const load = openItems.filter((item) => item.order.id === "AB"[index]);
      const items = [...carrying, ...load];
      if (items.length === 0) return [];
      const delivery = { factory: items[0].order.delivery, unload: items.toReversed(), load: [] };
      return load.length > 0 ? [{ factory: load[0].order.pickup, unload: [], load }, delivery] : [delivery];
    }),
};
