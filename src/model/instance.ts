// Units: times are seconds after the midnight that starts the day. Factories are indexes into `Network.factories`.

export interface Factory {
  readonly id: string;
  readonly ports: number;
  readonly longitude?: number;
  readonly latitude?: number;
}

/** Marks a pair of factories with no route. No order or vehicle of a valid instance needs such a pair. */
export const NO_ROUTE = -1;

export interface Network {
  readonly factories: readonly Factory[];
  /** Row-major square matrices; read them with `travelSeconds` and `distanceMetres`. */
  readonly seconds: Int32Array;
  readonly metres: Int32Array;
}

export interface Vehicle {
  readonly id: string;
  /** In standard pallets. */
  readonly capacity: number;
  readonly startFactory: number;
  /** These two have no effect; the competition's protocol hands them to algorithms. */
  readonly operationHours?: number;
  readonly gpsId?: string;
}

export interface Order {
  readonly id: string;
  readonly pallets: number;
  readonly smallPallets: number;
  readonly boxes: number;
  readonly createdAt: number;
  readonly dueAt: number;
  readonly pickup: number;
  readonly delivery: number;
}

export interface Instance {
  readonly name: string;
  readonly network: Network;
  readonly vehicles: readonly Vehicle[];
  readonly orders: readonly Order[];
}

export function travelSeconds(network: Network, from: number, to: number): number {
  return network.seconds[from * network.factories.length + to];
}

export function distanceMetres(network: Network, from: number, to: number): number {
  return network.metres[from * network.factories.length + to];
}
