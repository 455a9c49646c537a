/**
 * A model is compared with the kernel's code through commands: lines of integers that both sides obey and answer.
 * test/kernel/engine/shims/NAME.c is the kernel's side.
 */
import type { KernelModel } from "../../../server/src/engine/kernelModel";
import { Tunables } from "../../../server/src/engine/tunables";
import type { KernelProfile } from "../../../server/src/profile/profile";
import { linux } from "../kernels";

export interface Model {
  readonly name: string;
  /** A command 0 that sets up a system, and then what happens to it. */
  scenario(random: Random): number[][];
  /** Our side. It is given the rest of a command 0, and returns what obeys the others. */
  start(profile: KernelProfile, setup: Reader): Started;
}

export interface Started {
  readonly answer?: readonly number[];
  obey(command: number, input: Reader): readonly (number | boolean)[];
}

/** Gives a command's numbers in turn. */
export type Reader = () => number;

/** xorshift32: the recordings depend on every number that it gives. */
export class Random {
  constructor(private state: number) {}

  fraction() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low: number, high: number) {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  /** With each doubling from `low` to `high` about as likely. */
  scaled(low: number, high: number) {
    let from = low;
    for (let steps = this.between(0, Math.ceil(Math.log2(high / low)) - 1); steps > 0; steps--) from *= 2;
    return this.between(from, Math.min(2 * from, high));
  }

  /** 1 or 0. */
  chance(probability: number) {
    return Number(this.fraction() < probability);
  }

  pick<T>(...items: T[]): T {
    return items[this.between(0, items.length - 1)];
  }

  /** A tunable's value, or -1 for its default. */
  tunable(low: number, high: number) {
    return this.chance(0.5) ? -1 : this.between(low, high);
  }

  tickNs() {
    return this.pick(1_000_000, 3_333_333, 4_000_000, 10_000_000);
  }
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function kernelModel(profile: KernelProfile, tickNs: number, usesClamps = false): KernelModel {
  return { ...profile, tickNs, isTickless: true, usesClamps };
}

export function readTunables(input: Reader, names: readonly string[]) {
  return new Tunables(new Map(names.map((name) => [name, input()] as const).filter(([, value]) => value >= 0)));
}

/** Whole scenarios, until there are this many commands besides those that set up. */
export function commandsFor(model: Model, count: number, seed = 1): number[][] {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const commands: number[][] = [];
  for (let scenarios = 0; commands.length - scenarios < count; scenarios++) commands.push(...model.scenario(random));
  return commands;
}

export function ourAnswers(model: Model, version: string, commands: readonly number[][]): string[] {
  let started: Started;
  return commands.map((command) => {
    let position = 1;
    const input = () => command[position++];
    if (command[0] === 0) started = model.start(linux(version), input);
    return (command[0] === 0 ? (started.answer ?? []) : started.obey(command[0], input)).map(Number).join(" ");
  });
}

/** Where the two first differ, with the scenario up to there; nothing if they agree. */
export function firstDifference(commands: readonly number[][], ours: readonly string[], kernel: readonly string[]) {
  const at = commands.findIndex((_, index) => ours[index] !== kernel[index]);
  if (at < 0) return undefined;
  const start = commands.findLastIndex(([command], index) => command === 0 && index <= at);
  const shown = [start, ...times(at - start, (step) => start + 1 + step).slice(-4)];
  return shown
    .map((index) => `#${index} ${commands[index].join(" ")} => ours ${ours[index]}, kernel ${kernel[index]}`)
    .join("\n");
}
