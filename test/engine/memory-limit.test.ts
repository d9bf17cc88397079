import { expect, test } from "vitest";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

test("an epoch that passes the kernel's 1 GiB exits 2, and says what to use less of", async () => {
  const folder = scratchFolder();
  const orders = Array.from({ length: 140_000 }, (_, index) => order(`o${index}`, 0, 1));
  writeInstance(folder, { name: "vast", network: evenNetwork(2, 1000, 1000, 1000), vehicles: fleet(1000), orders });
  const { status, stderr } = await dockroute("run", folder, "--threads=1", "--time-limit=0");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: .*140000 loads.*1000 ports.*1 GiB.*\n$/)]);
});
