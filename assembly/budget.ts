// What the search has spent: counts for the profile, work for `--effort`, and the clock.

/** About a tenth of a millisecond, so that reading the clock costs nothing. */
const WORK_BETWEEN_CLOCK_READS: f64 = 20000;

let candidates: f64 = 0;
let evaluations: f64 = 0;
let improvements: f64 = 0;
let uphillSteps: f64 = 0;
let uphillCost: f64 = 0;
/** In nodes written or looked at. */
let work: f64 = 0;

let deadline: f64 = Infinity;
let nextClockRead: f64 = 0;
let timeIsUp: bool = false;

export function setTimeLeft(milliseconds: f64): void {
  deadline = performance.now() + milliseconds;
  nextClockRead = work + WORK_BETWEEN_CLOCK_READS;
  timeIsUp = milliseconds <= 0;
}

export function isTimeUp(): bool {
  if (work >= nextClockRead) {
    nextClockRead = work + WORK_BETWEEN_CLOCK_READS;
    timeIsUp = performance.now() >= deadline;
  }
  return timeIsUp;
}

export function countWork(nodes: i32): void {
  work += nodes;
}

export function countCandidates(count: i32): void {
  candidates += count;
}

export function countEvaluation(): void {
  evaluations += 1;
}

export function countImprovement(): void {
  improvements += 1;
}

export function countUphillStep(cost: f64): void {
  uphillSteps += 1;
  uphillCost += cost;
}

/** Since the last call, as a running sum would round differently after other work. */
export function takeUphillCost(): f64 {
  const cost = uphillCost;
  uphillCost = 0;
  return cost;
}

export function uphillCount(): f64 {
  return uphillSteps;
}

export function candidateCount(): f64 {
  return candidates;
}

export function evaluationCount(): f64 {
  return evaluations;
}

export function improvementCount(): f64 {
  return improvements;
}

export function workDone(): f64 {
  return work;
}
