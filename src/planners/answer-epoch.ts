import { join } from "node:path";
import { prepareOutputFolder } from "../files/output.js";
import { guessTimeZero, hasCounts, type ItemCounts, snapshotOfEpoch } from "../formats/competition/epoch-snapshot.js";
import { type EpochFiles, readEpochFiles } from "../formats/competition/files/read-epoch.js";
import { midnightBefore } from "../formats/competition/files/records.js";
import { writeAnswer } from "../formats/competition/files/write-answer.js";
import { readStateFile, type SavedDay, STATE_FILE, writeStateFile } from "../formats/competition/state-file.js";
import { uncarriedRules } from "../formats/competition/uncarried-rules.js";
import { networkFingerprint } from "../formats/json/fingerprint.js";
import { InputError } from "../model/errors.js";
import type { Network } from "../model/instance.js";
import { rulesOf, type Settings } from "../settings/settings.js";
import { otherRulesWarning } from "../settings/trained/trained-use.js";
import { createPolicy } from "./create-policy.js";
import { checkedRoutes } from "./live/planned-routes.js";
import { stateOfSnapshot } from "./live/reality/reality.js";

type Warn = (message: string) => void;

/** Reads one epoch of the competition's protocol in `folder`, and writes the answer and the state file there. */
export async function answerEpoch(folder: string, network: Network, settings: Settings, warn: Warn): Promise<void> {
  const rules = rulesOf(settings);
  const epoch = readEpochFiles(folder, network);
  prepareOutputFolder(folder);
  const statePath = join(folder, STATE_FILE);
  const fingerprint = networkFingerprint(network);
  let saved: SavedDay | undefined;
  try {
    saved = sameDay(
      statePath,
      readStateFile(statePath, fingerprint, network.factories.length),
      epoch,
      rules.epochSeconds,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const outcome = isFirstEpoch(epoch, rules.epochSeconds) ? "starting a new day" : "planning afresh";
    warn(`${outcome} without a state file: ${error.message}`);
  }

  // Without a state file, which is once a day.
  const uncarried = saved ? undefined : uncarriedRules({ network, vehicles: [], orders: [] }, rules);
  if (uncarried) warn(`${uncarried}; the plans allow for them, but the competition's simulator does not`);
  const otherRules = saved ? undefined : otherRulesWarning(settings);
  if (otherRules) warn(otherRules);

  const timeZero = saved?.timeZero ?? guessTimeZero(epoch, rules.epochSeconds);
  const knownCounts = new Map<string, ItemCounts>(saved?.orders.map(([id, , ...counts]) => [id, counts]));
  const snapshot = snapshotOfEpoch(folder, epoch, timeZero, knownCounts);
  const state = stateOfSnapshot(folder, snapshot, network, rules);
  const policy = await createPolicy(settings, saved?.memory);
  try {
    writeAnswer(folder, {
      network,
      timeZero,
      vehicles: epoch.vehicles,
      routes: checkedRoutes(state, policy.decide(state)),
    });
    const day: SavedDay = {
      networkFingerprint: fingerprint,
      vehicleIds: epoch.vehicles.map(({ id }) => id),
      timeZero,
      now: snapshot.now,
      orders: snapshot.orders.map((o) => [o.id, o.createdAt ?? 0, o.pallets ?? 0, o.smallPallets ?? 0, o.boxes ?? 0]),
      memory: policy.memory,
    };
    keep(statePath, day, warn);
  } finally {
    policy.close();
  }
}

/** The answer is good without the state file, so failing to write that must not end the day. */
function keep(path: string, day: SavedDay, warn: Warn): void {
  try {
    writeStateFile(path, day);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.message);
  }
}

/** `saved`, if it was left by the epoch before this one. Instances share a folder, a date and some order ids. */
function sameDay(path: string, saved: SavedDay | null, epoch: EpochFiles, epochSeconds: number): SavedDay {
  const refusal = (reason: string): InputError => new InputError(`${path} is from another day: ${reason}`);
  if (!saved) throw refusal("its network differs");
  if (isFirstEpoch(epoch, epochSeconds)) throw refusal("this is a day's first epoch");
  const { timeZero, now, vehicleIds } = saved;
  const gapSeconds = epoch.now - timeZero - now;
  if (gapSeconds <= 0 || gapSeconds > epochSeconds) {
    throw refusal(`its time is ${timeZero + now}, not ${epochSeconds} s before ${epoch.now}`);
  }
  if (JSON.stringify(vehicleIds) !== JSON.stringify(epoch.vehicles.map(({ id }) => id)))
    throw refusal("its fleet differs");
  const savedOrders = new Map(saved.orders.map(([id, createdAt, ...counts]) => [id, { createdAt, counts }]));
  for (const order of epoch.orders) {
    const createdAt = order.record.creation_time - timeZero;
    const known = savedOrders.get(order.record.order_id);
    if (known ? known.createdAt === createdAt && hasCounts(order, known.counts) : createdAt > now) continue;
    throw refusal(`it does not know order ${order.record.order_id}`);
  }
  return saved;
}

/** Every vehicle has stood where it is since midnight, one epoch ago. */
function isFirstEpoch({ now, vehicles }: EpochFiles, epochSeconds: number): boolean {
  const start = now - epochSeconds;
  return (
    start === midnightBefore(start) && vehicles.every((vehicle) => vehicle.arrive_time_at_current_factory === start)
  );
}
