// A request's settings, laid over the server's.
import type { DispatcherSettings } from "../planners/live/live-settings.js";
import type { SolveSettings } from "../planners/solve/settings.js";
import { PARAMETERS, type ParameterName } from "../settings/parameters.js";
import { takesTraining } from "../settings/settings.js";
import { isRule, type RequestSettings } from "./request-schemas.js";

function parametersWhere({ parameters }: DispatcherSettings, holds: (name: string) => boolean): object {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => holds(name)));
}

/** A request for another policy gets only those of the server's parameters that its policy takes. */
export function dispatchSettings(server: DispatcherSettings, asked: RequestSettings): DispatcherSettings {
  const { policy = server.policy } = asked;
  const isTaken = (name: string): boolean =>
    !Object.hasOwn(PARAMETERS, name) || policy in PARAMETERS[name as ParameterName].defaults;
  return {
    ...server,
    ...asked,
    parameters: { ...parametersWhere(server, isTaken), ...asked.parameters },
    trained: takesTraining(policy) ? server.trained : undefined,
  };
}

/** A request for some seconds of search is not cut short by the server's usual effort. */
export function solveSettings(server: DispatcherSettings, asked: Partial<SolveSettings>): Partial<SolveSettings> {
  const { effort, seed, engine, threads } = server;
  return {
    seed,
    engine,
    threads,
    ...(asked.seconds === undefined && { effort }),
    ...asked,
    parameters: { ...parametersWhere(server, isRule), ...asked.parameters },
  };
}
