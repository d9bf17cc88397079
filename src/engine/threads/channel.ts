// Shared memory between the dispatching thread and one worker. Jobs and replies are rows of numbers, written in place.
import { deserialize, serialize } from "node:v8";

const MOST_BYTES = 2 ** 28;
/** Waking a sleeping thread takes as long as a short scan, so a waiting thread first spins this often. */
const SPINS = 100_000;
/** Silence is counted in naps and not by the clock, which runs on while a whole process is suspended. */
const NAP_MILLISECONDS = 50;

export enum Turn {
  Starting,
  Dispatcher,
  Worker,
  Failed,
}

export interface ChannelBuffers {
  readonly control: SharedArrayBuffer;
  readonly numbers: SharedArrayBuffer;
  readonly parcel: SharedArrayBuffer;
}

function growable(): SharedArrayBuffer {
  return new SharedArrayBuffer(1024, { maxByteLength: MOST_BYTES });
}

function growTo(buffer: SharedArrayBuffer, bytes: number): void {
  if (buffer.byteLength < bytes) buffer.grow(bytes);
}

const [TURN, NUMBER_COUNT, PARCEL_BYTES, PULSE] = [0, 1, 2, 3];

export class Channel {
  readonly buffers: ChannelBuffers;
  private readonly control: Int32Array;
  private readonly spins: number;

  constructor(
    spins: boolean,
    buffers: ChannelBuffers = { control: new SharedArrayBuffer(16), numbers: growable(), parcel: growable() },
  ) {
    this.spins = spins ? SPINS : 0;
    this.buffers = buffers;
    this.control = new Int32Array(buffers.control);
  }

  /** Writes the numbers and wakes the other side. */
  handOver(turn: Turn, numbers: readonly number[]): void {
    growTo(this.buffers.numbers, numbers.length * Float64Array.BYTES_PER_ELEMENT);
    new Float64Array(this.buffers.numbers, 0, numbers.length).set(numbers);
    this.control[NUMBER_COUNT] = numbers.length;
    Atomics.store(this.control, TURN, turn);
    Atomics.notify(this.control, TURN);
  }

  /** The worker's sign of life. */
  beat(): void {
    Atomics.add(this.control, PULSE, 1);
  }

  /** Returns the new turn, which is still `turn` if there was no beat for that long. */
  waitWhile(turn: Turn, silentMilliseconds: number): Turn {
    const { control } = this;
    for (let spin = this.spins; spin > 0 && Atomics.load(control, TURN) === turn; spin--);
    const nap = silentMilliseconds === Infinity ? Infinity : NAP_MILLISECONDS;
    // A wake-up can be left over from the last turn.
    for (let silence = 0; Atomics.load(control, TURN) === turn && silence < silentMilliseconds; ) {
      const pulse = Atomics.load(control, PULSE);
      if (Atomics.wait(control, TURN, turn, nap) !== "timed-out") continue;
      silence = Atomics.load(control, PULSE) === pulse ? silence + nap : 0;
    }
    return Atomics.load(control, TURN);
  }

  numbers(): Float64Array {
    return new Float64Array(this.buffers.numbers, 0, this.control[NUMBER_COUNT]);
  }

  /** For what is sent once an epoch at most: the problem, or an error's message. */
  putParcel(value: unknown): void {
    const bytes = serialize(value);
    growTo(this.buffers.parcel, bytes.length);
    new Uint8Array(this.buffers.parcel, 0, bytes.length).set(bytes);
    this.control[PARCEL_BYTES] = bytes.length;
  }

  takeParcel<Value>(): Value {
    return deserialize(Buffer.from(new Uint8Array(this.buffers.parcel, 0, this.control[PARCEL_BYTES]))) as Value;
  }
}
