import { expect, test } from "vitest";
import { csvText } from "../../dist/files/csv-output.js";

test("an id that starts like a formula stays text, and a number stays a number", () => {
  expect(csvText([["=1+1", "+A1", "-2", "@SUM(A1)", -2.5, "0012", undefined, false]])).toBe(
    "'=1+1,'+A1,'-2,'@SUM(A1),-2.5,0012,,false\n",
  );
});

test("no separator inside an id can start a new cell", () => {
  expect(csvText([["a;=1", "b,=1", "c\t=1", "d\r=1", 'e"']])).toBe('"a;=1","b,=1","c\t=1","d\r=1","e"""\n');
});

test("a formula is escaped however it starts", () => {
  expect(
    csvText([
      ["＝1", "\t=1", "=a,b", "a\nb"],
      [null, ""],
    ]),
  ).toBe(`'＝1,"'\t=1","'=a,b","a\nb"\n,\n`);
});
