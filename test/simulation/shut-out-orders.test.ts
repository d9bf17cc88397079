import { expect, test } from "vitest";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

/** Two full trucks reach the one port at 09:30. The first takes it until 10:40. */
async function warningsOf(closes: number, ...flags: string[]) {
  const network = evenNetwork(2, 3600, 50_000);
  network.factories = [
    { id: "f0", ports: 2 },
    { id: "f1", ports: 1, closes },
  ];
  const times = { pallets: 10, boxes: 0, createdAt: 28_800, dueAt: 36_000, pickupSeconds: 0, deliverySeconds: 2400 };
  const folder = scratchFolder();
  writeInstance(folder, {
    name: "gate",
    network,
    vehicles: fleet(2, 10),
    orders: ["a", "b"].map((id) => order(id, 0, 1, times)),
  });
  return (await dockroute("run", folder, "--policy=myopic", "--threads=1", ...flags)).stderr;
}

test("an order that queues until its factory has closed is named, if it counts as on time", async () => {
  expect(await warningsOf(37_800)).toMatch(
    /^warning: order [ab] was unloaded after the due time.*lateUntilUnloaded=1.*\n$/,
  );
  expect(await warningsOf(37_800, "--set=lateUntilUnloaded=1")).toBe("");
  expect(await warningsOf(50_000)).toBe("");
});
