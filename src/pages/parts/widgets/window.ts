// What the browser's window is like just now.
import { useLayoutEffect, useState } from "preact/hooks";

function useWindowState<Value>(first: Value, events: Readonly<Record<string, () => Value>>): Value {
  const [value, setValue] = useState(first);
  useLayoutEffect(() => {
    const listening = new AbortController();
    for (const [name, read] of Object.entries(events)) {
      window.addEventListener(name, () => setValue(read()), { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return value;
}

export function useWindowHeight(): number {
  return useWindowState(window.innerHeight, { resize: () => window.innerHeight });
}

/** Paper neither scrolls nor turns a table's pages, so a part shows all that it has. */
export function usePrinting(): boolean {
  return useWindowState(false, { beforeprint: () => true, afterprint: () => false });
}
