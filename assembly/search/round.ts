// A round of search lies between two calls of the host, which may change the plan and the scope in between.
import { commitDrafts, listOpenPieces, refreshRecord } from "../plan/commit";
import { compareWithBest, draftBest, saveBest } from "./best";
import { forgetLightRoutes } from "./light/routes";
import { countUsed } from "./rank";
import { listUnassigned } from "./unassigned";

export function beginRound(): void {
  listOpenPieces();
  listUnassigned();
  countUsed();
  compareWithBest();
  forgetLightRoutes();
}

export function endRound(): void {
  saveBest();
  refreshRecord();
}

export function restoreBest(): void {
  draftBest();
  commitDrafts();
  beginRound();
  endRound();
}
