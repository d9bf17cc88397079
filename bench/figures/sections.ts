import type { Section } from "./section.js";
import { anyMoment } from "./sections/any-moment.js";
import { benchmark } from "./sections/benchmark.js";
import { effort } from "./sections/effort.js";
import { engines } from "./sections/engines.js";
import { flexibility } from "./sections/flexibility.js";
import { generator } from "./sections/generator.js";
import { kernel } from "./sections/kernel.js";
import { limits } from "./sections/limits.js";
import { noise } from "./sections/noise.js";
import { overheads } from "./sections/overheads.js";
import { paper } from "./sections/paper.js";
import { penalties } from "./sections/penalties.js";
import { plant } from "./sections/plant.js";
import { promises } from "./sections/promises.js";
import { report } from "./sections/report.js";
import { rivals } from "./sections/rivals.js";
import { scale } from "./sections/scale.js";
import { service } from "./sections/service.js";
import { solve } from "./sections/solve.js";
import { steady } from "./sections/steady.js";
import { tours } from "./sections/tours.js";
import { training } from "./sections/training.js";
import { week } from "./sections/week.js";

/** In the order of the page: scores first, and then speeds. */
export const SECTIONS: readonly Section[] = [
  benchmark,
  effort,
  paper,
  penalties,
  flexibility,
  plant,
  noise,
  solve,
  anyMoment,
  week,
  tours,
  rivals,
  steady,
  promises,
  training,
  engines,
  kernel,
  scale,
  limits,
  overheads,
  service,
  report,
  generator,
];
