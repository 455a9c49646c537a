import type { KernelProfile } from "../../profile/profile";
import type { Tunables } from "../tunables";
import type { GovernedZone, ThermalGovernor } from "./governor";
import { PowerAllocator } from "./powerAllocator";
import { StepWise } from "./stepWise";

export interface ThermalGovernorKind {
  readonly name: string;
  readonly summary: string;
  start(kernel: KernelProfile, zone: GovernedZone, tunables: Tunables): ThermalGovernor;
}

export const thermalGovernors: readonly ThermalGovernorKind[] = [
  {
    name: "step_wise",
    summary: "One cooling state deeper for each reading that is over a trip and rising",
    start: (kernel, zone) => new StepWise(kernel, zone),
  },
  {
    name: "power_allocator",
    summary: "Shares a power budget, set by a PID controller, between the cooling devices",
    start: (kernel, zone, tunables) => new PowerAllocator(kernel, zone, tunables),
  },
];
