// What one new entry in SETTINGS brings with it.
import { Command } from "commander";
import { expect, onTestFinished, test } from "vitest";
import { addPolicyFlags, settingsFromFlags } from "../../dist/cli/policy-flags.js";
import { jobKey } from "../../dist/experiments/jobs/job.js";
import { describeFixed, variantsOf } from "../../dist/experiments/suite/variants.js";
import { checkShape } from "../../dist/json/json-shape.js";
import { strictObjectOf } from "../../dist/json/schemas.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { SETTINGS } from "../../dist/settings/declared.js";
import { settingsShape } from "../../dist/settings/setting-schemas.js";
import { resolveSettings } from "../../dist/settings/settings.js";

test("a new entry has a default, a range, a flag and a schema, and tells a suite's jobs apart", async () => {
  const earlier = resolveSettings();
  const range = { least: 0, most: 9 };
  Object.assign(SETTINGS, { restHours: { uses: ["run"], flag: "--rest <hours>", about: "a rest", usual: 2, range } });
  onTestFinished(() => void Reflect.deleteProperty(SETTINGS, "restHours"));

  expect(resolveSettings()).toMatchObject({ restHours: 2 });
  expect(() => resolveSettings({ restHours: 10 })).toThrow("restHours is 10; expected a number from 0 to 9");
  expect(() => resolveSolveSettings({ restHours: 3 })).toThrow('"restHours" is not a setting');

  const command = addPolicyFlags(new Command()).parse(["--rest=3"], { from: "user" });
  expect(command.helpInformation()).toMatch(/--rest <hours> +a rest \(default: 2\)/);
  const settings = await settingsFromFlags(command.opts());
  expect(settings).toMatchObject({ restHours: 3 });

  const schema = strictObjectOf(settingsShape("run"));
  expect(() => checkShape("request", { restHours: 10 }, schema)).toThrow("expected a number from 0 to 9");

  expect(variantsOf({ restHours: 3 })[0].settings).toMatchObject({ restHours: 3 });
  expect(describeFixed({ restHours: 3 })).toContain("restHours 3");
  const keyOf = (given: object) => jobKey("build", "day", given);
  expect(keyOf(settings)).not.toBe(keyOf(earlier));
  expect(keyOf(resolveSettings())).toBe(keyOf(earlier));
});
