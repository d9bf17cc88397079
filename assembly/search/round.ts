// A round of search lies between two calls of the host, which may change the plan and the scope in between.
import { forgetLightRoutes } from "../light/routes";
import { commitDrafts, listOpenPieces, refreshRecord } from "../plan/commit";
import { listAbsent } from "./absent";
import { compareWithBest, draftBest, saveBest } from "./best";
import { countUsed } from "./rank";

export function beginRound(): void {
  listOpenPieces();
  listAbsent();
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
