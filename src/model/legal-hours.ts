// The laws on drivers' hours that a user may name, in place of stating them for each vehicle.
import { EU_RULES } from "./driver.js";
import type { Vehicle } from "./vehicle.js";

const LAWS = { eu: EU_RULES } as const;

export type DrivingLaw = keyof typeof LAWS;
export const DRIVING_LAWS = Object.keys(LAWS) as DrivingLaw[];

type Hours = Pick<Vehicle, keyof typeof EU_RULES>;

/** What a vehicle states itself stays. */
export function underLaw<Each extends Hours>(vehicles: readonly Each[], law: DrivingLaw | undefined): readonly Each[] {
  if (!law) return vehicles;
  const rules = Object.entries(LAWS[law]) as [keyof Hours, number][];
  return vehicles.map((vehicle) => ({
    ...vehicle,
    ...Object.fromEntries(rules.filter(([name]) => vehicle[name] === undefined)),
  }));
}
