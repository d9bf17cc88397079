/** A fault in a user's file, flag or argument. The message is complete, so no stack trace is shown. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Another program or a server failed. The message is complete, so no stack trace is shown. */
export class ExternalError extends Error {
  override readonly name = "ExternalError";
}

export const RULE_NAMES = [
  "fleet",
  "route",
  "destination",
  "capacity",
  "weight",
  "equipment",
  "parking",
  "limit",
  "lifo",
  "not-aboard",
  "left-aboard",
  "wrong-factory",
  "not-open",
  "loaded-twice",
  "split",
  "shared-stop",
  "overdue",
  "left-out",
  "late",
  "overtime",
  "stalled",
] as const;

export type RuleName = (typeof RULE_NAMES)[number];

export interface Violation {
  readonly rule: RuleName;
  /** Absent where no single vehicle is at fault. */
  readonly vehicleId?: string;
  readonly message: string;
}

export function describeViolation({ rule, vehicleId, message }: Omit<Violation, "rule"> & { rule: string }): string {
  return `${vehicleId === undefined ? "" : `vehicle ${vehicleId}: `}${message} [${rule}]`;
}

const MOST_VIOLATIONS_SHOWN = 20;

export class InvalidPlanError extends Error {
  override readonly name = "InvalidPlanError";

  constructor(
    readonly now: number,
    readonly violations: readonly Violation[],
  ) {
    const lines = violations.slice(0, MOST_VIOLATIONS_SHOWN).map(describeViolation);
    if (violations.length > lines.length) lines.push(`and ${violations.length - lines.length} more`);
    super(`invalid plan in the epoch at ${now} s:\n  ${lines.join("\n  ")}`);
  }
}
