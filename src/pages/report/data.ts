// What the page is given. It works out everything else itself, which keeps the file small.
import type { Counters } from "../../engine/profile.js";
import type { Solution, StoredEpoch, StoredInstance } from "../../formats/solution/solution.js";

/** The id of the element that holds a `ReportData` as JSON. */
export const DATA_ELEMENT_ID = "report-data";

type Shown =
  | "settings"
  | "rules"
  | "totals"
  | "wallSeconds"
  | "epochsCutShort"
  | "profile"
  | "hostProfile"
  | "costCurve"
  | "visits"
  | "breaches"
  | "causes";

export interface ReportRun extends Pick<Solution, Shown> {
  readonly label: string;
  /** Present if its fleet is not the instance's. */
  readonly vehicles?: StoredInstance["vehicles"];
  readonly epochs: readonly (Omit<StoredEpoch, "plan"> & { readonly counters?: Counters })[];
}

export interface ReportData {
  readonly dockrouteVersion: string;
  readonly instance: StoredInstance;
  readonly runs: readonly ReportRun[];
}
