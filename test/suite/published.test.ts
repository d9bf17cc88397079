import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { benchmarkChecksums } from "../../dist/experiments/benchmark/fetch-benchmark.js";
import { benchmarkNumberOf } from "../../dist/experiments/benchmark/instances.js";
import {
  INSTANCE_METHODS,
  INSTANCE_SCORES,
  METHOD_SCORES,
  WEIGHT_SCORES,
} from "../../dist/experiments/benchmark/published-scores.js";
import { planSuite } from "../../dist/experiments/suite/plan-suite.js";
import { PRESETS } from "../../dist/experiments/suite/presets.js";
import { variantsOf } from "../../dist/experiments/suite/variants.js";
import { instanceFingerprint, sha256 } from "../../dist/formats/json/fingerprint.js";
import { sharedPath, skipShared } from "../support/shared.js";

/** The header and the columns of the paper's table with this label. */
function paperTable(label: string) {
  const paper = readFileSync(sharedPath("paper.tex"), "utf8");
  const table = paper.slice(paper.indexOf(`\\label{${label}}`)).split("\\bottomrule")[0];
  const rows = table.split("\n").filter((line) => /^\w.*&/.test(line));
  const [header, ...body] = rows.map((row) => row.replace(/\\tnote\{.*?\}|\\\\$/g, "").split("&"));
  const columns = header.map((_, column) => body.map((row) => Number(row[column].replace(/[^\d.]/g, ""))));
  return { header: header.slice(1).map((cell) => cell.trim()), labels: columns[0], columns: columns.slice(1) };
}

const asColumn = ({ groups, all }: { groups: readonly number[]; all: number }) => [...groups, all];

describe.skipIf(skipShared)("published scores are the paper's", () => {
  test("for the six methods", () => {
    const { header, columns } = paperTable("tab:comp");
    expect([...METHOD_SCORES.keys()]).toEqual(header);
    expect([...METHOD_SCORES.values()].map(asColumn)).toEqual(columns);
  });

  test.each([
    ["lambda3", "tab:eval:waiting"],
    ["lambda4", "tab:eval:idle"],
  ] as const)("for the weights of preset %s", (name, label) => {
    const { header, columns } = paperTable(label);
    const tried = variantsOf(PRESETS[name].sweep).map(({ settings }) => settings.parameters);
    expect(tried.map((parameters) => parameters[name])).toEqual(header.map((cell) => Number.parseFloat(cell.slice(1))));
    const ours = tried.map(({ lambda3, lambda4 }) => WEIGHT_SCORES.find(([a, b]) => a === lambda3 && b === lambda4));
    expect(ours.map((entry) => entry && asColumn(entry[2]))).toEqual(columns);
  });

  test("for the weights of preset comparison", () => {
    const { lambda3, lambda4 } = variantsOf(PRESETS.comparison.sweep)[0].settings.parameters;
    const sentence = `$\\lambda_3 = ${lambda3} \\times \\lambda$ and $\\lambda_4 = ${lambda4}$`;
    expect(readFileSync(sharedPath("paper.tex"), "utf8").includes(sentence)).toBe(true);
    expect(WEIGHT_SCORES).toContainEqual([lambda3, lambda4, METHOD_SCORES.get("CFA-VNS")]);
  });

  test("for the nine instances", () => {
    const { header, labels, columns } = paperTable("tab:comp:du");
    expect(INSTANCE_METHODS).toEqual(header);
    expect([...INSTANCE_SCORES]).toEqual(labels.map((number, row) => [number, columns.map((column) => column[row])]));
  });
});

test.skipIf(skipShared)(
  "the files with the benchmark's checksums are recognised, and no altered instance is",
  async () => {
    for (const [path, sum] of benchmarkChecksums())
      expect(sha256(readFileSync(sharedPath("benchmark", path)))).toBe(sum);
    const { instances } = await planSuite({ folder: sharedPath("benchmark"), sweep: {} });
    expect(instances.map(({ instance, benchmarkNumber }) => [instance.name, benchmarkNumber])).toEqual(
      Array.from({ length: 64 }, (_, index) => [`instance_${index + 1}`, index + 1]),
    );
    const { instance } = instances[0];
    expect(benchmarkNumberOf(instanceFingerprint({ ...instance, orders: instance.orders.slice(1) }))).toBeUndefined();

    const nine = await planSuite({
      folder: sharedPath("benchmark"),
      sweep: {},
      preset: PRESETS.nine,
      instances: ["1-48", "odd"],
    });
    expect(nine.instances.map(({ benchmarkNumber }) => benchmarkNumber)).toEqual([39, 41, 45]);
  },
);
