import type { BuildCondition } from "../../kconfig/kbuild";
import { type Span, textOf } from "../../text/source";
import type { Casualty } from "../fault";
import { type SystemWithPlatform, parameterOf, type System } from "./system";

export type Subsystem = "cpufreq" | "cpuidle" | "energyModel" | "eas" | "thermal" | "suspend";

/** Whether one subsystem will work. With no config, a suitable one is assumed. */
export interface Verdict {
  readonly subsystem: Subsystem;
  readonly title: string;
  readonly status: "works" | "partly" | "fails" | "unknown";
  /** What will run, or what stands in the way: clauses, with no capital or full stop. */
  readonly text: string;
  /** The first obstacle's line, or else the line that sets the subsystem up. */
  readonly span?: Span;
  readonly driver?: string;
  readonly governor?: string;
  readonly obstacles: readonly Obstacle[];
}

/** What each subsystem's code works out; `status` and `text` follow from it. */
export interface Assessment extends Pick<Verdict, "span" | "driver" | "governor"> {
  /** What runs if nothing blocks it. */
  readonly summary: string;
  readonly isUnknown?: boolean;
  /** Any one of them stops the subsystem. */
  readonly blockers: readonly Obstacle[];
  /** It runs, but not as the files ask. */
  readonly flaws?: readonly Obstacle[];
}

export interface Obstacle {
  readonly kind:
    | "driver" // The config leaves out a node's driver.
    | "feature" // It leaves out an option that makes use of a node.
    | "governor" // It leaves out a governor that the command line asks for.
    | "parameter" // The command line switches it off.
    | "board" // The tree or the capture is at fault by itself.
    | "other"; // It follows from another verdict, or from a choice.
  /** A clause. */
  readonly text: string;
  /** A clause: what happens on the board. */
  readonly consequence?: string;
  /** In the board or the command line. */
  readonly span?: Span;
  /** The symbol to turn on, without `CONFIG_`, and its line if the config has one. */
  readonly symbol?: string;
  readonly configSpan?: Span;
}

export interface Need extends Pick<Obstacle, "kind" | "span" | "consequence"> {
  /** What the symbol builds: "the driver for qcom,cpufreq-hw". */
  readonly what: string;
}

/** The first symbol that is known to be off, if every way to build the thing has one. */
export function unmet({ config }: System, condition: BuildCondition | undefined, need: Need): Obstacle[] {
  const missing = condition?.map((symbols) => symbols.find((name) => config?.isOn(name) === false)) ?? [];
  const [symbol] = missing;
  if (symbol === undefined || missing.includes(undefined)) return [];
  const { what, ...rest } = need;
  return [
    { ...rest, text: `${what} needs CONFIG_${symbol}, which is off`, symbol, configSpan: config?.spanOf(symbol) },
  ];
}

/** Whether the config leaves it open if the thing is built, as a defconfig does outside a kernel tree. */
export function isOpen({ config }: System, condition: BuildCondition): boolean {
  return config !== undefined && !condition.some((symbols) => symbols.every((name) => config.isOn(name) !== undefined));
}

/** For a parameter such as `cpufreq.off`, which takes any number but zero. */
export function switchedOff(system: System, name: string): Obstacle[] {
  const parameter = parameterOf(system, name);
  return parameter && Number(parameter.value) ? [byParameter(parameter.span)] : [];
}

export function byParameter(span: Span): Obstacle {
  return { kind: "parameter", text: `the command line has ${textOf(span)}`, span };
}

export function boardFaults({ platform }: SystemWithPlatform, casualty: Casualty): Obstacle[] {
  return platform.faults.flatMap(({ casualty: lost, cause, consequence, span }) =>
    lost === casualty ? [{ kind: "board", text: cause, consequence, span }] : [],
  );
}

export function because(text: string, span?: Span): Obstacle {
  return { kind: "other", text, span };
}
