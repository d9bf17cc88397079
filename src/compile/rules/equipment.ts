import type { KernelCall } from "../../engine/problem.js";
import { missingEquipment } from "../../model/fleet.js";
import type { Clause } from "../clause.js";

export const equipment: Clause = {
  calls({ state: { vehicles }, pieces }) {
    const numbers = new Map<string, number>();
    const calls: KernelCall[] = [];
    for (let piece = 0; piece < pieces.openCount; piece++) {
      const { order } = pieces.all[piece];
      if (!order.needs?.length) continue;
      const words = JSON.stringify(order.needs);
      const number = numbers.get(words) ?? numbers.size + 1;
      calls.push(["setNeeds", piece, number]);
      if (numbers.has(words)) continue;
      numbers.set(words, number);
      vehicles.forEach(({ vehicle }, index) => {
        if (missingEquipment(vehicle, order)) calls.push(["setLacking", index, number]);
      });
    }
    return [["allocateNeeds", numbers.size], ...calls];
  },
};
