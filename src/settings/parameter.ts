export const POLICY_NAMES = ["anticipate", "paper", "myopic"] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

/** A number that `--set` can change. */
export interface Parameter {
  readonly about: string;
  /** A policy that is not named here does not take the parameter. */
  readonly defaults: Partial<Record<PolicyName, number>>;
  readonly least: number;
  readonly most: number;
  readonly whole?: boolean;
}

export function anticipateOnly(value: number, about: string, most = 100): Parameter {
  return { about, defaults: { anticipate: value }, least: 0, most };
}
