/**
 * Runs `work` for each SIGHUP, one run at a time. Signals that come during a run lead to one more.
 * Returns what ends that, and waits for the present run.
 */
export function onHangUp(work: () => Promise<void>): () => Promise<void> {
  let [last, isWaiting, hasEnded] = [Promise.resolve(), false, false];
  // It stays for good, or a SIGHUP would kill a server that is finishing its requests.
  process.on("SIGHUP", () => {
    if (isWaiting) return;
    isWaiting = true;
    last = last.then(() => {
      isWaiting = false;
      return hasEnded ? undefined : work();
    });
  });
  return () => {
    hasEnded = true;
    return last;
  };
}
