import { type EnergyArithmetic, energyArithmetic } from "../engine/energyModel";
import type { PlatformFacts } from "./platform";

type BuiltKernel = Pick<PlatformFacts, "kernel" | "arch">;

export function arithmeticOf({ kernel, arch }: BuiltKernel): EnergyArithmetic {
  return energyArithmetic(kernel, arch);
}

/** Whether two kernels' costs come from one formula, so that they can stand side by side. */
export function haveSameCosts(...kernels: readonly BuiltKernel[]): boolean {
  const formulas = kernels.map(arithmeticOf).map(({ cost, microwattsPerUnit }) => {
    return `${cost.per} ${cost.scale} ${microwattsPerUnit}`;
  });
  return new Set(formulas).size === 1;
}
