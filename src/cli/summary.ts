import { HOUR_SECONDS } from "../model/rules.js";
import type { Totals } from "../simulation/score.js";
import type { FinishedRun } from "../solution/solution-pack.js";
import { figure } from "../text/cells.js";

export function counted(count: number, noun: string): string {
  return `${figure(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeTotals({ score, distanceKm, tardinessSeconds, lateOrders, queuingSeconds }: Totals): string {
  return [
    `score     ${figure(score, 2)}`,
    `distance  ${figure(distanceKm, 1)} km`,
    `lateness  ${figure(tardinessSeconds / HOUR_SECONDS, 2)} h, ${counted(lateOrders, "late order")}`,
    `queuing   ${figure(queuingSeconds / HOUR_SECONDS, 2)} h at docks`,
  ].join("\n");
}

export function describeRun({ instance, settings, day, wallSeconds, epochsCutShort }: FinishedRun): string {
  const { policy, algorithm, engine, threads } = settings;
  const solver = algorithm ?? `policy ${policy} on ${engine}, ${counted(threads ?? 1, "thread")}`;
  const lines = [
    `${instance.name}: ${counted(instance.orders.length, "order")}, ${counted(instance.vehicles.length, "vehicle")}; ${solver}`,
    describeTotals(day),
    `time      ${figure(wallSeconds, 1)} s for ${counted(day.epochs.length, "epoch")}`,
  ];
  if (epochsCutShort > 0) {
    lines.push(`The time limit cut ${counted(epochsCutShort, "epoch")} short, so the score depends on this machine.`);
  }
  return lines.join("\n");
}

export function runAsJson({ instance, settings, day, wallSeconds, epochsCutShort }: FinishedRun): string {
  const { visits: _visits, epochs, ...totals } = day;
  return JSON.stringify({
    instance: instance.name,
    ...totals,
    orders: instance.orders.length,
    vehicles: instance.vehicles.length,
    epochs: epochs.length,
    settings,
    wallSeconds,
    threads: settings.threads,
    timeLimitReached: epochsCutShort > 0,
    epochsCutShort,
  });
}
