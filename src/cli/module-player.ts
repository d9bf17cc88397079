import { type OwnCode, resolveOwnSettings } from "../experiments/own/own-settings.js";
import { playOwn } from "../experiments/own/play-own.js";
import type { Player } from "./algorithm-player.js";
import { checkTrainedUse, givenSettings, type PolicyFlags } from "./policy-flags.js";

export async function modulePlayer(module: OwnCode, flags: PolicyFlags): Promise<Player> {
  const settings = resolveOwnSettings(module, await givenSettings(flags));
  const onWarning = (message: string): void => console.error(`warning: ${message}`);
  return (instance, options) => {
    checkTrainedUse(flags, [settings], [instance]);
    return playOwn(module, instance, settings, { ...options, onWarning });
  };
}
