import fc from "fast-check";
import { expect, test } from "vitest";
import { figure } from "../../dist/text/cells.js";

test("a figure is written as Intl writes it, but for the sign of zero", () => {
  const formats = [0, 1, 2, 3].map(
    (digits) =>
      new Intl.NumberFormat("en-US", {
        minimumFractionDigits: digits,
        maximumFractionDigits: digits,
        signDisplay: "negative",
      }),
  );
  const nearHalves = fc.integer({ min: -2e7, max: 2e7 }).map((count) => count / 2000);
  const values = fc.oneof(fc.double(), nearHalves, fc.constantFrom(0, 0.5, 0.05, 0.04, 1.005, 999.9995, -0.0004, 1e21));
  fc.assert(
    fc.property(values, fc.nat(3), (value, digits) => {
      expect(figure(value, digits)).toBe(formats[digits].format(value));
    }),
    { numRuns: 2000 },
  );
});
