export const HOUR_SECONDS = 3600;
export const DAY_SECONDS = 24 * HOUR_SECONDS;

/** The most that an instance may hold. They lie above real use, and keep times far below the kernel's 2^29 s. */
export const LIMITS = {
  factories: 10_000,
  /** Of a network whose routes we write out as text, which is many times larger than its matrices. */
  writtenFactories: 2000,
  portsPerFactory: 1000,
  vehicles: 2000,
  /** One box. */
  leastCapacityPallets: 0.25,
  capacityPallets: 10_000,
  weightKg: 10_000_000,
  /** Of one name, on an order or a vehicle. In thousandths, the sum of thousands of these is still exact. */
  amount: 1_000_000_000,
  /** In all, over the vehicles and the orders. */
  amountNames: 8,
  /** In points of score: for a day, a kilometre or an hour. */
  vehicleCost: 1_000_000,
  priority: 1000,
  orders: 200_000,
  itemsPerOrder: 10_000,
  items: 2_000_000,
  /** For creation and due times, either side of the first midnight. */
  horizonSeconds: 366 * DAY_SECONDS,
  travelSeconds: 3 * DAY_SECONDS,
  /** To load or to unload one order, and of a setup or a break. */
  handlingSeconds: 30 * DAY_SECONDS,
  distanceMetres: 20_000_000,
  /** Of any limit on a working day, in its whole units. */
  dayUsage: 100_000_000,
  /** For a vehicle or a port, if every order travelled alone: this bounds how late a day can run. */
  workSeconds: 1000 * DAY_SECONDS,
  /** Of driving before a break or a rest, and of a rest. */
  leastSpellSeconds: 900,
  /** Of a vehicle's speed, and of traffic. */
  speedFactors: [0.1, 10],
  /** In a row, on which a factory is closed or a vehicle has no shift. */
  idleDays: 200,
  /** Characters of hours or shifts. */
  hoursLength: 4000,
  idLength: 200,
  /** Words or periods in one field. */
  listEntries: 100,
  fileBytes: 2 ** 30,
  /** Unpacked. A workbook, unlike a CSV file, is held in memory whole. */
  workbookBytes: 2 ** 28,
  worksheetCells: 20_000_000,
} as const;

/** A day may run late, far beyond its last due time; this still leaves the kernel's clock room to plan. */
export const LATEST_SECONDS = 10 * LIMITS.horizonSeconds;
