import { describe, expect, test } from "vitest";
import { drawVroomProblem } from "../../bench/days/vroom-problem.js";
import { InputError, solveVroom } from "../../dist/index.js";
import { expectSound } from "./rules.js";
import { answerTo, line, problemWith, stepsOf, VEHICLE } from "./support.js";

const job = (changes, id = 1) => ({ jobs: [{ id, location_index: 1, ...changes }] });
const shipment = (id: number, from: number, to: number, changes = {}) => ({
  pickup: { id, location_index: from },
  delivery: { id, location_index: to },
  ...changes,
});

test("an answer has VROOM's keys, and sets out as late as it can without ending later", async () => {
  const jobs = [
    {
      id: 1,
      description: "near",
      location: [7, 50],
      location_index: 1,
      setup: 5,
      service: 10,
      delivery: [2],
      pickup: [1],
    },
    { id: 2, location_index: 2, time_windows: [[1000, 1000]], priority: 3, pickup: [2] },
    { id: 3, description: "heavy", location_index: 3, delivery: [9] },
  ];
  jobs[0].time_windows = [[0, 700]];
  const breaks = [{ id: 4, service: 60, time_windows: [[1050, 1050]] }];
  const costs = { fixed: 100, per_hour: 1800, per_km: 10, per_task_hour: 3600 };
  const { summary, unassigned, routes } = await answerTo(problemWith({ capacity: [3], breaks, costs }, { jobs }));
  const step = (type: string, arrival: number, duration: number, load: number, more = {}) => ({
    ...{ type, arrival, duration, distance: 10 * duration, load: [load], setup: 0, service: 0, waiting_time: 0 },
    ...{ violations: [], ...more },
  });
  const sums = {
    ...{ cost: 100 + 200 + 40 + 75, setup: 5, service: 70, duration: 400, distance: 4000, waiting_time: 185 },
    ...{ priority: 3, delivery: [2], amount: [2], pickup: [3], violations: [] },
  };
  const near = { id: 1, job: 1, description: "near", location: [7, 50], location_index: 1, setup: 5, service: 10 };
  const steps = [
    step("start", 600, 0, 2, { location_index: 0 }),
    step("job", 700, 100, 1, near),
    step("job", 815, 200, 3, { id: 2, job: 2, location_index: 2, waiting_time: 185 }),
    step("break", 1050, 250, 3, { id: 4, service: 60 }),
    step("end", 1260, 400, 3, { location_index: 0 }),
  ];
  expect(routes).toEqual([{ vehicle: 7, ...sums, steps }]);
  expect(unassigned).toEqual([{ id: 3, type: "job", description: "heavy", location_index: 3 }]);
  expect(summary).toEqual({ ...sums, routes: 1, unassigned: 1, computing_times: expect.anything() });
});

test("a later window is used where that saves waiting", async () => {
  const jobs = [
    {
      id: 1,
      location_index: 1,
      time_windows: [
        [0, 100],
        [850, 950],
      ],
    },
    { id: 2, location_index: 2, time_windows: [[1000, 1000]] },
  ];
  const [{ steps }] = (await answerTo(problemWith({ end_index: 3 }, { jobs }))).routes;
  expect(steps.map(({ arrival }) => arrival)).toEqual([800, 900, 1000, 1100]);
});

test("one point of priority outranks any number of tasks, and a shipment counts twice", async () => {
  const jobs = [1, 2, 3, 4].map((id) => ({
    id,
    location_index: 1,
    delivery: [id === 4 ? 3 : 1],
    priority: +(id === 4),
  }));
  expect(stepsOf((await answerTo(problemWith({ capacity: [3] }, { jobs }))).routes[0])).toEqual([
    "start",
    "job 4",
    "end",
  ]);
  const both = { ...job({ priority: 3 }), shipments: [shipment(1, 2, 3, { priority: 2 })] };
  expect((await answerTo(problemWith({ max_tasks: 2 }, both))).summary.priority).toBe(4);
});

test("a vehicle without work costs nothing, even if it could not reach its end", async () => {
  const idle = [
    { id: 1, start_index: 3, end_index: 0, costs: { fixed: 1 } },
    { id: 2, start_index: 0, end_index: 3, time_window: [0, 150] },
  ];
  const { summary, routes } = await answerTo(problemWith({}, { ...job({}), vehicles: [...idle, VEHICLE] }));
  expect([summary.cost, routes.map(({ vehicle }) => vehicle)]).toEqual([200, [7]]);
});

test("many tasks that take no time share one place", async () => {
  const jobs = Array.from({ length: 90 }, (_, id) => ({ id, location_index: 1, setup: 7 }));
  const problem = problemWith({}, { jobs });
  const answer = await answerTo(problem, { effort: 0.01 });
  expect([expectSound(problem, answer).served, answer.summary.setup, answer.summary.cost]).toEqual([90, 7, 200]);
});

test("large costs, long times and limits that mean none are taken as they are", async () => {
  const none = 2 ** 32 - 1;
  const vehicle = {
    costs: { fixed: 4e9 },
    capacity: [none],
    max_distance: none,
    max_travel_time: none,
    time_window: [0, none],
  };
  const problem = problemWith(vehicle, job({ service: 900_000, time_windows: [[1_800_000_000, none]] }));
  const answer = await answerTo(problem);
  expect(expectSound(problem, answer)).toEqual({ priority: 0, served: 1, cost: 4e9 + 200 });
  expect(answer.routes[0].steps.map(({ arrival }) => arrival - 1_800_000_000)).toEqual([-100, 0, 900_100]);
});

test("the older matrix and amount are read", async () => {
  const problem = {
    vehicles: [{ ...VEHICLE, capacity: [2] }],
    ...job({ amount: [2] }),
    matrix: line(2),
    meta: { by: "me" },
  };
  const { summary } = await answerTo(problem);
  expect([summary.cost, summary.delivery, summary.distance]).toEqual([200, [2], undefined]);
});

test("a speed estimates the routes from coordinates", async () => {
  const problem = { vehicles: [{ id: 1, end: [0, 0] }], jobs: [{ id: 1, location: [0, 1] }] };
  // A degree is 111.195 km, and a road is taken to be 1.3 times as long.
  expect((await answerTo(problem, { speed: 36 })).summary).toMatchObject({ distance: 144_554, duration: 14_455 });
});

test("both engines, and two threads, answer soundly, and the engines alike", async () => {
  const problem = drawVroomProblem(1, { tasks: 20, vehicles: 3, chance: 1 });
  const [wasm, ts] = [
    await answerTo(problem, { effort: 0.01 }),
    await answerTo(problem, { effort: 0.01, engine: "ts" }),
  ];
  expect(ts.routes).toEqual(wasm.routes);
  expectSound(problem, await answerTo(problem, { effort: undefined, seconds: 0.35, threads: 2 }));
});

describe("our own keys", () => {
  test("LIFO keeps two loads from crossing", async () => {
    const shipments = [shipment(1, 0, 2), shipment(2, 1, 3)];
    const costOf = async (loading?: string) =>
      (await answerTo(problemWith({ end_index: 3, loading }, { jobs: [], shipments }))).summary.cost;
    expect([await costOf(), await costOf("lifo")]).toEqual([300, 500]);
  });

  test("a single door makes the second vehicle wait, or leaves it no time", async () => {
    const vehicles = [1, 2].map((id) => ({ ...VEHICLE, id, max_tasks: 1 }));
    const startsOf = async (closes: number, doors?: object[]) => {
      const jobs = [1, 2].map((id) => ({ id, location_index: 1, service: 50, time_windows: [[100, closes]] }));
      const problem = problemWith({}, { vehicles, jobs, doors });
      const answer = await answerTo(problem);
      expectSound(problem, answer);
      return answer.routes.map(({ steps: [, { arrival, waiting_time }] }) => arrival + waiting_time).sort();
    };
    const doors = [{ location_index: 1, count: 1 }];
    expect([await startsOf(150), await startsOf(150, doors), await startsOf(149, doors)]).toEqual([
      [100, 100],
      [100, 150],
      [100],
    ]);
  });

  test.each([1, 2, 3, 4, 5, 6])("problem %i is sound with doors and LIFO besides every other key", async (seed) => {
    const drawn = drawVroomProblem(seed, { tasks: 24, vehicles: 4, chance: 1 });
    const places = new Set(
      [...drawn.jobs, ...drawn.shipments.map(({ pickup }) => pickup)].map((task) => task.location_index),
    );
    const doors = [...places].map((place) => ({ location_index: place, count: 1 }));
    const vehicles = drawn.vehicles.map((vehicle) => ({ ...vehicle, loading: vehicle.id % 2 ? "lifo" : "any" }));
    const answer = await answerTo({ ...drawn, vehicles, doors }, { effort: 0.01 });
    expect(expectSound(drawn, answer).served).toBeGreaterThan(8);
    const services = answer.routes.flatMap(({ steps }) => steps.filter(({ job }) => job !== undefined));
    const spans = services.map((step) => [
      step.location_index,
      step.arrival + step.waiting_time,
      step.setup + step.service,
    ]);
    const overlaps = spans.filter(([place, from, length], one) =>
      spans.some(
        ([at, start, own], other) =>
          one !== other && at === place && places.has(at) && from < start + own && start < from + length,
      ),
    );
    expect(overlaps).toEqual([]);
  });
});

test("a search that starts from the steps of an answer is no worse than that", async () => {
  const problem = drawVroomProblem(2, { tasks: 40, vehicles: 5, chance: 1 });
  const good = await answerTo(problem, { effort: 0.2 });
  const stepsFor = ({ id }) => good.routes.find(({ vehicle }) => vehicle === id)?.steps;
  const vehicles = problem.vehicles.map((vehicle) => ({ ...vehicle, steps: stepsFor(vehicle) }));
  expect((await answerTo(problem, { effort: 0 })).routes).not.toEqual(good.routes);
  expect((await answerTo({ ...problem, vehicles }, { effort: 0 })).routes).toEqual(good.routes);
});

test("steps that name only some tasks are filled in", async () => {
  const { summary } = await answerTo(problemWith({ steps: [{ type: "job", id: 2 }] }), { effort: 0 });
  expect([summary.unassigned, summary.cost]).toEqual([0, 400]);
});

const steps = (...list: [string, number?][]) => ({ steps: list.map(([type, id]) => ({ type, id })) });
const paired = { shipments: [shipment(1, 1, 2)] };
const durations = (rows: number[][]) => ({ matrices: { car: { durations: rows } } });

test.each([
  [{}, { options: { g: true } }, "options is an object; expected only the keys vehicles, jobs"],
  [{ colour: "red" }, {}, 'vehicles[0].colour is "red"; expected only the keys id, profile'],
  [{}, { vehicles: [] }, "vehicles is a list of 0; expected 1 to 2000 entries"],
  [{}, { jobs: [] }, "jobs is a list of 0; expected at least one job or shipment"],
  [{}, { vehicles: [VEHICLE, VEHICLE] }, "vehicles[1].id is 7; expected vehicle 7 only once"],
  [
    {},
    { shipments: [shipment(1, 1, 2), shipment(1, 1, 2)] },
    "shipments[1].pickup.id is 1; expected pickup 1 only once",
  ],
  [{}, job({ priority: 101 }), "jobs[0].priority is 101; expected a whole number from 0 to 100"],
  [{}, job({ service: 1.5 }), "jobs[0].service is 1.5; expected whole seconds"],
  [{}, job({ delivery: [1] }), "jobs[0].delivery is a list of 1; expected a list of 0, like vehicles[0].capacity"],
  [{ capacity: [1] }, job({ amount: [1], pickup: [1] }), "jobs[0].amount is a list of 1; expected no amount beside"],
  [
    {},
    job({ time_windows: [[5, 4]] }),
    "jobs[0].time_windows[0][1] is 4; expected an end no earlier than the start, 5",
  ],
  [
    {},
    job({
      time_windows: [
        [0, 5],
        [5, 9],
      ],
    }),
    "time_windows[1] is a list of 2; expected no time in common with [0, 5]",
  ],
  [
    {},
    job({
      time_windows: [
        [0, 5],
        [1e9, 2e9],
      ],
    }),
    "jobs[0].time_windows[0][1] is 5; expected at most 25920000 s before",
  ],
  [{}, job({ location_index: 4 }), "jobs[0].location_index is 4; expected a row of the matrices, from 0 to 3"],
  [{}, job({ location_index: undefined }), "jobs[0].location_index is missing; expected a row of the matrices"],
  [{}, { matrices: undefined }, "vehicles[0].start_index is 0; expected none, as there are no matrices"],
  [{ start_index: undefined, end_index: undefined }, {}, "vehicles[0] is an object; expected a start, an end or both"],
  [{ speed_factor: 0.05 }, {}, "vehicles[0].speed_factor is 0.05; expected a number from 0.1 to 5"],
  [
    { profile: "bike" },
    {},
    "matrices.bike.durations is missing; expected that matrix, or else coordinates and the setting speed",
  ],
  [{ max_distance: 5 }, durations(line(3)), "matrices.car.distances is missing"],
  [
    {},
    durations([
      [0, 1, 2],
      [1, 0],
      [2, 1, 0],
    ]),
    "matrices.car.durations[1] is a list of 2; expected a list of 3",
  ],
  [{}, durations(line(3).with(1, [1, 9, 1])), "matrices.car.durations[1][1] is 9; expected 0 from a place to itself"],
  [{}, durations(line(3, 1e9)), "matrices.car.durations[0][1] is 1000000000; expected at most 31622400"],
  [
    { costs: { per_hour: 1 } },
    { matrices: { car: { durations: line(3), costs: line(3) } } },
    "costs.per_hour is 1; expected none",
  ],
  [{}, { doors: [{ location_index: 3, count: 1 }] }, "doors[0].location_index is 3; expected the place of some task"],
  [
    { steps: [{ type: "job", id: 1, service_at: 9 }] },
    {},
    "steps[0].service_at is 9; expected none, as only VROOM's plan mode",
  ],
  [steps(["job", 9]), {}, "vehicles[0].steps[0].id is 9; expected the id of a job"],
  [steps(["job", 1], ["job", 1]), {}, "vehicles[0].steps[1].id is 1; expected job 1 only once"],
  [steps(["pickup", 1]), paired, "vehicles[0].steps[0].id is 1; expected a pickup whose delivery is a later step"],
  [
    { ...steps(["job", 1], ["job", 2]), max_tasks: 1 },
    {},
    "vehicles[0].steps: the route that vehicle 7 is to start from breaks a rule",
  ],
  [
    { ...steps(["job", 2]), time_window: [0, 399] },
    {},
    "vehicles[0].steps: the route that vehicle 7 is to start from misses a hard time",
  ],
])("fault %# is refused with its path and value", async (vehicle, changes, message) => {
  const error = await answerTo(problemWith(vehicle, changes)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^problem:/);
  expect(error.message).toContain(message);
});

test("a setting that has no meaning here is refused", async () => {
  await expect(solveVroom(problemWith(), { hard: false })).rejects.toThrow(
    "settings: hard is false; expected only the keys",
  );
});
