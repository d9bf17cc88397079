import { InputError } from "../../model/errors.js";

/** As long as the competition's simulator waits. */
const TIME_LIMIT_SECONDS = 600;

export function algorithmTimeLimit(seconds: number = TIME_LIMIT_SECONDS): number {
  if (seconds <= 0) throw new InputError(`time limit is ${seconds}; expected a number above 0`);
  return seconds;
}

export function expectCommand(command: string): void {
  if (command.trim() === "") throw new InputError("--algorithm is empty; expected a command");
}
