import { Floats, Ints, newFloats, newInts } from "../target/arrays";

/** A binary heap of numbered items, least key first. Endless keys before and after it spare the tests for its ends. */
export class KeyHeap {
  private readonly keys: Floats;
  private readonly items: Ints;
  private size: i32 = 0;

  constructor(capacity: i32) {
    this.keys = newFloats(capacity + 2);
    this.items = newInts(capacity + 2);
  }

  clear(): void {
    this.size = 0;
    this.keys[0] = -Infinity;
    this.keys[1] = Infinity;
  }

  /** Infinity when it is empty. */
  firstKey(): f64 {
    return this.keys[1];
  }

  firstItem(): i32 {
    return this.items[1];
  }

  add(item: i32, key: f64): void {
    const keys = this.keys;
    const items = this.items;
    let place = ++this.size;
    keys[place + 1] = Infinity;
    for (; keys[place >> 1] > key; place >>= 1) {
      keys[place] = keys[place >> 1];
      items[place] = items[place >> 1];
    }
    keys[place] = key;
    items[place] = item;
  }

  removeFirst(): void {
    const last = this.size--;
    const key = this.keys[last];
    this.keys[last] = Infinity;
    if (last > 1) this.replaceFirst(this.items[last], key);
  }

  replaceFirst(item: i32, key: f64): void {
    const keys = this.keys;
    const items = this.items;
    const size = this.size;
    let place = 1;
    for (let child = 2; child <= size; child = place << 1) {
      child += keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] > key) break;
      keys[place] = keys[child];
      items[place] = items[child];
      place = child;
    }
    keys[place] = key;
    items[place] = item;
  }
}
