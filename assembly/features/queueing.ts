// Each second that a vehicle waits for a port.

export let queueWeight: f64 = 0;

export function setQueueing(weight: f64): void {
  queueWeight = weight;
}
