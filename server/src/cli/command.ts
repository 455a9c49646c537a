import type { Command } from "commander";
import type { Service } from "../features/service";
import type { Workspace } from "../workspace/workspace";
import type { CommonOptionName } from "./commonOptionList";
import type { Terminal } from "./terminal";

/** Done with no errors; errors or differences found; could not run. */
export const Exit = { done: 0, found: 1, failed: 2 } as const;
export type ExitCode = (typeof Exit)[keyof typeof Exit];

/** One run of a command, with the common options applied. */
export interface Invocation {
  readonly terminal: Terminal;
  readonly workspace: Workspace;
  readonly service: Service;
  readonly args: readonly string[];
  readonly json: boolean;
  /** The real path of an argument. Refuses one that does not exist. */
  resolvePath(argument: string): string;
  /** A path as messages show it: relative to the working folder where it is inside that. */
  showPath(path: string): string;
  printJson(value: object): void;
}

/** Throw a `Refusal` from `run` to end with its message and exit code 2. */
export interface CliCommand<Options = object> {
  /** Name and arguments, as commander takes them: "energy <file>". */
  readonly usage: string;
  readonly summary: string;
  /** What follows "kwatt" in the example of its `--help`. */
  readonly example: string;
  /** The common options that its `--help` lists. It accepts the others too. */
  readonly uses: readonly CommonOptionName[];
  /** Adds the command's own options. */
  declare?(command: Command): void;
  run(invocation: Invocation, options: Options): ExitCode | Promise<ExitCode>;
}
