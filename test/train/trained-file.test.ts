import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { InputError } from "../../dist/model/errors.js";
import { trainedFingerprint } from "../../dist/settings/stored-settings.js";
import { networkDifference, sampleNetwork } from "../../dist/settings/trained/network-sample.js";
import { readTrained } from "../../dist/settings/trained/read-trained.js";
import { checkTrained, trainedText } from "../../dist/settings/trained/trained-file.js";
import { scratchFolder } from "../support/cli.js";
import { damaged } from "../support/damage.js";
import { TRAINED_FILE, trainedContent } from "../support/trained.js";

describe("a trained file", () => {
  test("of version 1 is read, and written again with a cell on each line", () => {
    const trained = readTrained(TRAINED_FILE);
    expect(trained).toEqual(trainedContent());
    expect(JSON.parse(trainedText(trained))).toEqual(trained);
    expect(trainedText(trained)).toContain(`\n   [${trained.demand.cells[0]}],\n`);
  });

  test("has a fingerprint of what decides a plan", () => {
    const fingerprintWith = (change: object) => trainedFingerprint({ ...trainedContent(), ...change });
    expect(fingerprintWith({ days: [], test: undefined })).toBe(fingerprintWith({}));
    const changes = [{}, { weights: {} }, { demand: undefined }, { demand: { ...trainedContent().demand, days: 9 } }];
    expect(new Set(changes.map(fingerprintWith)).size).toBe(changes.length);
  });

  test.each([
    [["version"], 2, "t.json has version 2, but this dockroute reads up to 1"],
    [["format"], "dockroute-solution", 'expected "dockroute-trained"'],
    [["demand", "cells", 1, 0], 3, "t.json: demand.cells[1][0] is 3; expected the index of a factory, from 0 to 2"],
    [["demand", "cells", 0, 2], 24, "demand.cells[0][2] is 24; expected an hour"],
    [["demand", "days"], 0, "demand.days is 0"],
    [["demand", "factories"], ["a", "b", "a"], 'demand.factories[2] is "a"; expected each id once'],
    [["network", "routes", 0, 1], 7, "network.routes[0][1] is 7"],
    [["weights", "lambda3"], -1, "weights.lambda3 is -1; expected a number from 0"],
    [["weights", "dockingSeconds"], 1, "weights.dockingSeconds is 1; expected only the keys"],
    [["demands"], {}, "demands is an object; expected only the keys"],
  ])("is refused for a wrong %j", (path, value, message) => {
    const content = trainedContent();
    path.slice(0, -1).reduce((part, key) => part[key], content)[path.at(-1)] = value;
    expect(() => checkTrained("t.json", content)).toThrow(message);
  });

  test("that is damaged anywhere is read or refused, and nothing else", () => {
    fc.assert(
      fc.property(damaged(trainedContent()), (content) => {
        try {
          trainedFingerprint(checkTrained("t.json", content));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 200 },
    );
  });

  test("that is too large is not read", () => {
    const path = join(scratchFolder(), "large.json");
    writeFileSync(path, "");
    truncateSync(path, 2 ** 26 + 1);
    expect(() => readTrained(path)).toThrow("the limit is 67108864");
  });
});

describe("a network", () => {
  const dayOf = (seed: number) => generateInstance({ orders: 100, vehicles: 3, factories: 30, seed });
  const { network } = dayOf(1);
  const differenceWith = (change: object) => networkDifference(sampleNetwork(dayOf(1)), { ...network, ...change });
  const scaled = (matrix: Int32Array, factor: number) => matrix.map((value) => value * factor);
  const renamed = (count: number) =>
    network.factories.map(({ id }, index) => ({ id: index < count ? `new ${id}` : id }));

  test("is the same with a few other factories, in another order, or with slower or longer routes", () => {
    expect(differenceWith({ factories: renamed(4) })).toBeUndefined();
    const [factories, seconds, metres] = [network.factories, network.seconds, network.metres].map((all) =>
      all.toReversed(),
    );
    expect(differenceWith({ factories, seconds, metres })).toBeUndefined();
    expect(differenceWith({ seconds: scaled(network.seconds, 2) })).toBeUndefined();
    expect(
      differenceWith({ seconds: scaled(network.seconds, 1.2), metres: scaled(network.metres, 1.2) }),
    ).toBeUndefined();
  });

  test("is another with mostly other ids", () => {
    expect(differenceWith({ factories: renamed(20) })).toBe("10 of its 30 factory ids are among the 30 there");
  });

  test.each([2, 3, 4, 5, 6])("is another with the same ids in other places (seed %i)", (seed) => {
    expect(differenceWith(dayOf(seed).network)).toMatch(/^30 of its 30 .*, but \d+ of 66 routes .* are far off/);
  });
});
