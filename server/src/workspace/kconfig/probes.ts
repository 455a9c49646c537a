import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { MacroHost } from "../../kconfig/model/macros";
import type { Job } from "../../text/job";
import { statusOnDisk } from "../disk";
import { runProbes } from "./probeRunner";
import { type Environment, toolchainStamp, toolVariables, VERSION_COMMANDS } from "./toolchain";

/** Linux 6.12 has about 130 for one architecture. */
const MAX_PROBES = 2000;
const MAX_COMMAND_CHARACTERS = 32_768;
/** A library or a plugin can be installed without any tool changing. */
const CACHE_LIFE_MS = 24 * 60 * 60 * 1000;

/** Answers Kconfig's `$(shell)` calls for one tree, architecture and toolchain, and remembers the answers on disk. */
export class Probes implements MacroHost {
  /** Commands that ran out of time or could not start. They are not tried again while this object lives. */
  readonly failed = new Set<string>();
  private readonly wanted = new Set<string>();
  private readonly environment: Environment;
  private readonly cachePath: string;
  private readonly answers: Map<string, string>;

  constructor(
    private readonly root: string,
    makeVariables: Environment,
    crossCompile: string | undefined,
  ) {
    const inherited = { ...process.env, ...(crossCompile ? { CROSS_COMPILE: crossCompile } : {}) };
    const tools = toolVariables(makeVariables.ARCH ?? "", inherited);
    this.environment = {
      ...inherited,
      LC_ALL: undefined,
      LC_COLLATE: "C",
      LC_NUMERIC: "C",
      ...tools,
      ...makeVariables,
    };
    const identity = JSON.stringify([makeVariables, tools, toolchainStamp(tools, process.env.PATH)]);
    const folder = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
    this.cachePath = join(folder, "kwatt", "probes", `${createHash("sha256").update(identity).digest("hex")}.json`);
    this.answers = readCache(this.cachePath);
  }

  variable(name: string): string | undefined {
    const command = Object.hasOwn(VERSION_COMMANDS, name) ? VERSION_COMMANDS[name] : undefined;
    if (command !== undefined) return this.shell(command);
    return (Object.hasOwn(this.environment, name) ? this.environment[name] : undefined) ?? "";
  }

  /** Runs nothing: a command with no answer yet is noted for `runWanted`. */
  shell(command: string): string | undefined {
    const answer = this.answers.get(this.keyOf(command));
    const isWithinLimits =
      command.length <= MAX_COMMAND_CHARACTERS && this.wanted.size + this.answers.size < MAX_PROBES;
    if (answer === undefined && isWithinLimits && !this.failed.has(command)) this.wanted.add(command);
    return answer;
  }

  forgetWanted(): void {
    this.wanted.clear();
  }

  /** False if there was nothing to run. */
  *runWanted(deadline: number): Job<boolean> {
    if (this.wanted.size === 0) return false;
    const answer = (command: string, output: string | undefined): void => {
      if (output === undefined) this.failed.add(command);
      else this.answers.set(this.keyOf(command), output);
    };
    yield* runProbes({ commands: [...this.wanted], root: this.root, environment: this.environment, deadline, answer });
    writeCache(this.cachePath, this.answers);
    return true;
  }

  /** An answer holds while the tree's scripts and the variables that the command names stay the same. */
  private keyOf(command: string): string {
    const scripts = command.split(`${this.root}/`).slice(1);
    const stamps = scripts.map((rest) => statusOnDisk(join(this.root, /^[\w./+-]*/.exec(rest)?.[0] ?? "")).stamp);
    const values = [...command.matchAll(/\$\{?([A-Z_]\w*)/g)].map(([, name = ""]) => this.environment[name] ?? "");
    const context = createHash("sha256").update(JSON.stringify([stamps, values]));
    return `${context.digest("hex").slice(0, 16)} ${command}`;
  }
}

function readCache(path: string): Map<string, string> {
  try {
    if (Date.now() - statSync(path).mtimeMs > CACHE_LIFE_MS) return new Map();
    const stored = Object.entries(JSON.parse(readFileSync(path, "utf8")) as object);
    return new Map(stored.filter((pair): pair is [string, string] => typeof pair[1] === "string"));
  } catch {
    return new Map();
  }
}

function writeCache(path: string, answers: ReadonlyMap<string, string>): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, JSON.stringify(Object.fromEntries(answers)));
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // Without a writable cache the probes only run again next time.
  }
}
