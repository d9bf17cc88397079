import { expect, onTestFinished, test } from "vitest";
import { buildInstance, buildNetwork, createDispatcher } from "../../dist/index.js";

const chain = (ids: string[], seconds: number) =>
  buildNetwork({
    factories: ids.map((id) => ({ id, ports: 6 })),
    routes: ids.slice(1).flatMap((to, index) => [
      { from: ids[index], to, distanceKm: 50, seconds },
      { from: to, to: ids[index], distanceKm: 50, seconds },
    ]),
  });
const parked = (id: string, at: string, capacity = 15) => ({ id, capacity, carrying: [], at, destination: null });
const order = (pallets: number) => ({ id: "o", pickup: "A", delivery: "B", pallets, createdAt: 0, dueAt: 14_400 });

async function dispatcherOn(network, seed = 1) {
  const dispatcher = await createDispatcher(network, { threads: 1, effort: 0.02, seed });
  onTestFinished(() => dispatcher.close());
  return dispatcher;
}

test.each([1, 2, 3, 4, 5])("no vehicle is sent to stand by where no route leads (seed %i)", async (seed) => {
  const dispatcher = await dispatcherOn(chain(["A", "B", "C"], 9000), seed);
  dispatcher.dispatch({ now: 600, vehicles: [parked("T", "B")], orders: [order(10)] });
  const vehicles = Array.from({ length: 30 }, (_, index) => parked(`T${index}`, "C"));
  const stops = dispatcher.dispatch({ now: 1200, vehicles, orders: [] }).flatMap((route) => route.stops);
  expect(stops.filter(({ factory }) => factory === "A")).toEqual([]);
});

test("work that would outlast the kernel's clock is refused, counting only vehicles that can do it", async () => {
  const network = chain(["A", "B"], 259_200);
  const tooMuch = /at most 1000 days of work for each vehicle/;
  const vehicles = Array.from({ length: 40 }, (_, index) => parked(`v${index}`, "A", index === 0 ? 1 : 0.25));
  const fleet = vehicles.map(({ id, capacity }) => ({ id, capacity }));
  expect(() => buildInstance({ network, vehicles: fleet, orders: [order(4500)] })).toThrow(tooMuch);
  const dispatcher = await dispatcherOn(network);
  expect(() => dispatcher.dispatch({ now: 600, vehicles, orders: [order(4500)] })).toThrow(tooMuch);
});
