// A value outside the board's state that several parts of the page follow.
import { useLayoutEffect, useState } from "preact/hooks";

export class Store<Value> {
  value: Value;
  readonly listeners = new Set<() => void>();

  constructor(value: Value) {
    this.value = value;
  }

  set(value: Value): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }
}

export function useStore<Value>(store: Store<Value>): Value {
  const [, setValue] = useState(store.value);
  useLayoutEffect(() => {
    const listener = (): void => setValue(() => store.value);
    store.listeners.add(listener);
    return () => store.listeners.delete(listener);
  }, [store]);
  return store.value;
}
