// A WebAssembly kernel reserves gigabytes of address space, which only the garbage collector gives back. So evaluators
// share a few. Each keeps all that it knows outside the kernel, and loads it again if another has been there.
import { Engine } from "./engine.js";
import { type KernelBuild, loadKernel } from "./kernel.js";

const MOST_KERNELS = 4;

export interface SharedKernel {
  /** An engine of its own on the kernel, with its own profile. */
  newEngine(): Engine;
  /** The evaluators that have it and are not closed. */
  users: number;
  /** Stands for what is loaded. */
  content?: symbol;
}

const pools = new Map<KernelBuild, SharedKernel[]>();
let lastRequest: Promise<unknown> = Promise.resolve();

/** The caller lowers `users` when it is done. Requests take turns, so that many at once do not each make a kernel. */
export function borrowKernel(build: KernelBuild): Promise<SharedKernel> {
  const request = lastRequest.then(async () => {
    const shared = await leastUsed(build);
    shared.users++;
    return shared;
  });
  lastRequest = request.catch(() => {});
  return request;
}

/** For work that loads its own problem, and is over when it returns. */
export async function withEngine<Result>(build: KernelBuild, work: (engine: Engine) => Result): Promise<Result> {
  const shared = await borrowKernel(build);
  shared.content = undefined;
  try {
    return work(shared.newEngine());
  } finally {
    shared.users--;
  }
}

async function leastUsed(build: KernelBuild): Promise<SharedKernel> {
  const pool = pools.get(build) ?? [];
  pools.set(build, pool);
  const [least] = pool.toSorted((a, b) => a.users - b.users);
  if (least?.users === 0 || pool.length === MOST_KERNELS) return least;
  try {
    const kernel = await loadKernel(build);
    const shared = { newEngine: (): Engine => new Engine(kernel, build, 1), users: 0 };
    pool.push(shared);
    return shared;
  } catch (error) {
    // Under a limit on address space, fewer will do.
    if (least) return least;
    throw error;
  }
}
