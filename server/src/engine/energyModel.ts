/** The Energy Model's table for one performance domain, in the kernel's integers. */
import type { KernelProfile } from "../profile/profile";

/** The units and limits of one kernel on one architecture. */
export interface EnergyArithmetic {
  /** The unit in which the kernel holds power: 1000 while that was the milliwatt. */
  readonly microwattsPerUnit: 1 | 1000;
  /** The largest power accepted, in that unit. */
  readonly maxPower: number;
  /** Cost is `scale × power × top frequency / frequency`, or `scale × power / performance`. */
  readonly cost: { readonly per: "frequency" | "performance"; readonly scale: number };
  /** Kernels that do not mark inefficient states only complain when hertz per watt fails to fall. */
  readonly marksInefficient: boolean;
  readonly maxCpusPerDomain: number;
}

const ARCHES_OF_32_BITS = ["arm", "arc", "csky", "microblaze", "nios2", "openrisc", "sh", "xtensa"];

export function energyArithmetic(kernel: KernelProfile, arch: string): EnergyArithmetic {
  const is64Bit = !ARCHES_OF_32_BITS.includes(arch);
  const inMicrowatts = kernel.powerInMicrowatts;
  const milliwattScale = !inMicrowatts && is64Bit && kernel.scalesMilliwattCosts ? 1000 : 1;
  return {
    microwattsPerUnit: inMicrowatts ? 1 : 1000,
    maxPower: inMicrowatts ? 64_000_000 : 0xffff,
    cost: { per: kernel.costPer, scale: kernel.costPer === "performance" ? 10 : milliwattScale },
    marksInefficient: kernel.marksInefficientStates,
    maxCpusPerDomain: !inMicrowatts ? Infinity : is64Bit ? 4096 : 16,
  };
}

export interface PoweredState {
  readonly frequencyKHz: number;
  /** In the kernel's unit. */
  readonly power: number;
}

export interface StateFigures {
  /** The CPU's capacity at this frequency. None for a device, unless the kernel shows its zero. */
  readonly performance: number | undefined;
  readonly cost: number;
  readonly inefficient: boolean;
  /** An early kernel's complaint: this state gives no fewer hertz per watt than the one below. */
  readonly efficiencyRises: boolean;
}

/** C × V² × f, with the voltage cut to millivolts and the frequency to megahertz first. In the kernel's unit. */
export function dynamicPower(
  arithmetic: EnergyArithmetic,
  coefficient: number,
  microvolts: number,
  frequencyKHz: number,
): number {
  const millivolts = BigInt(Math.floor(microvolts / 1000));
  const picowatts = BigInt(coefficient) * millivolts * millivolts * BigInt(Math.floor(frequencyKHz / 1000));
  return Number(BigInt.asUintN(64, picowatts) / BigInt(1e6 * arithmetic.microwattsPerUnit));
}

export function isAcceptedPower(arithmetic: EnergyArithmetic, power: number): boolean {
  return power > 0 && power <= arithmetic.maxPower;
}

/**
 * `states` ascend in frequency. `capacities` are those that the domain's CPUs have had since it was registered, the
 * final one last; a device has none. The kernel redoes the costs when the capacity changes but never clears a mark,
 * so a state that was inefficient at an earlier capacity stays so.
 */
export function stateFigures(
  arithmetic: EnergyArithmetic,
  states: readonly PoweredState[],
  capacities: readonly number[],
): StateFigures[] {
  const passes = (capacities.length > 0 ? capacities : [undefined]).map((capacity) =>
    figuresAtCapacity(arithmetic, states, capacity),
  );
  return (passes.at(-1) ?? []).map((figures, index) => ({
    ...figures,
    inefficient: passes.some((pass) => pass[index]?.inefficient),
  }));
}

function figuresAtCapacity(
  arithmetic: EnergyArithmetic,
  states: readonly PoweredState[],
  capacity: number | undefined,
): StateFigures[] {
  const { per, scale } = arithmetic.cost;
  if (per === "performance" && capacity === undefined) {
    return states.map(() => ({ performance: 0, cost: 0, inefficient: false, efficiencyRises: false }));
  }
  const topKHz = states.at(-1)?.frequencyKHz ?? 0;
  const hertzPerWatt = states.map(({ frequencyKHz, power }) => Math.floor(frequencyKHz / power));
  let cheapestAbove = Infinity;
  const descending = [...states.entries()].reverse().map(([index, { frequencyKHz, power }]) => {
    const performance = capacity === undefined ? undefined : multiplyDivide(capacity, frequencyKHz, topKHz);
    const cost =
      per === "performance"
        ? multiplyDivide(power, scale, performance ?? 0)
        : multiplyDivide(power * scale, topKHz, frequencyKHz);
    const isDominated = cost >= cheapestAbove;
    cheapestAbove = Math.min(cheapestAbove, cost);
    const rises = (hertzPerWatt[index] ?? 0) >= (hertzPerWatt[index - 1] ?? Infinity);
    const { marksInefficient } = arithmetic;
    return {
      performance,
      cost,
      inefficient: marksInefficient && isDominated,
      efficiencyRises: !marksInefficient && rises,
    };
  });
  return descending.reverse();
}

/** Division by zero gives zero, as it does on Arm. */
function multiplyDivide(a: number, b: number, divisor: number): number {
  return divisor === 0 ? 0 : Number((BigInt(a) * BigInt(b)) / BigInt(divisor));
}
