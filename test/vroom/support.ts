import { solveVroom } from "../../dist/index.js";

/** Places on a line, 100 s and 1 km apart. */
export const line = (places: number, step = 100) =>
  Array.from({ length: places }, (_, from) => Array.from({ length: places }, (_, to) => step * Math.abs(from - to)));

export const VEHICLE = { id: 7, start_index: 0, end_index: 0 };

/** Changes apply to the one vehicle, and to the whole. */
export const problemWith = (vehicle = {}, changes = {}) => ({
  vehicles: [{ ...VEHICLE, ...vehicle }],
  jobs: [1, 2].map((id) => ({ id, location_index: id })),
  matrices: { car: { durations: line(4), distances: line(4, 1000) } },
  ...changes,
});

export const answerTo = (problem, settings = {}) => solveVroom(problem, { effort: 0.1, threads: 1, ...settings });

export const stepsOf = ({ steps }) => steps.map(({ type, id }) => (id === undefined ? type : `${type} ${id}`));
