/** Does one task at a time. Of those that come meanwhile, only the last is done. */
export function latestOnly(): (task: () => Promise<void>) => void {
  let next: (() => Promise<void>) | undefined;
  let isBusy = false;
  async function work(): Promise<void> {
    isBusy = true;
    try {
      for (let task = next; task; task = next) {
        next = undefined;
        await task();
      }
    } finally {
      isBusy = false;
    }
  }
  return (task) => {
    next = task;
    if (!isBusy) void work();
  };
}
