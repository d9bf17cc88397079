// Ways to read a page that may still be drawing.
import { expect } from "vitest";

export const soon = (read) => expect.poll(read, { timeout: 15_000 });
export const textOf = (locator) => soon(() => locator.textContent());
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });

/** The texts of the rows of the table within `scope`. */
export const cellsOf = (scope) =>
  scope.locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
