// The command line as a whole: its version, and how a fault becomes a message and an exit code.
import { Command, CommanderError } from "commander";
import { ExternalError, InputError, InvalidPlanError } from "../model/errors.js";
import { packageVersion } from "../package-files.js";

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

export type AddCommand = (program: Command) => void;

export async function runProgram(commands: readonly AddCommand[], argv: readonly string[]): Promise<void> {
  const program = new Command("dockroute")
    .description("Dispatcher and simulator for dynamic pickup and delivery with LIFO loading and dock queues")
    .version(packageVersion())
    // A message about a mistyped flag quotes the argument, which may be a URL with a password.
    .configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/.*@/g, "://***@")) })
    .exitOverride();
  for (const add of commands) add(program);

  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, and the files are still wanted.
    if (code === "EPIPE") return;
    console.error(`error: cannot write to standard output: ${message}`);
    process.exitCode = EXIT_FAILED;
  });

  try {
    await program.parseAsync(argv, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
    else if (error instanceof InputError || error instanceof InvalidPlanError || error instanceof ExternalError) {
      console.error(`error: ${error.message}`);
      process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILED;
    } else throw error;
  }
}
