import { isCompatible, readPhandle, readU32, readU32s } from "../devicetree/read";
import type { DtNode } from "../devicetree/tree";

export interface VoltageRange {
  readonly minMicrovolts: number;
  readonly maxMicrovolts: number;
}

/** Regulators can name each other in a circle. */
const MAX_CHAIN = 8;

/** The regulator's limits, where the tree gives both. A fixed regulator with none is a switch on its own supply. */
export function regulatorRange(regulator: DtNode, depth = 0): VoltageRange | undefined {
  const minMicrovolts = readU32(regulator, "regulator-min-microvolt");
  const maxMicrovolts = readU32(regulator, "regulator-max-microvolt");
  if (minMicrovolts && maxMicrovolts) return { minMicrovolts, maxMicrovolts };
  const input = isCompatible(regulator, "regulator-fixed") ? readPhandle(regulator, "vin-supply") : undefined;
  return input && depth < MAX_CHAIN ? regulatorRange(input, depth + 1) : undefined;
}

/**
 * Models regulator_is_supported_voltage(), and is false only where the tree proves it. A PMIC's voltage steps are in its
 * driver, so any voltage inside its limits counts as possible.
 */
export function canSupply(regulator: DtNode, wanted: VoltageRange): boolean {
  const limits = regulatorRange(regulator);
  if (!limits) return true;
  const low = Math.max(wanted.minMicrovolts, limits.minMicrovolts);
  const high = Math.min(wanted.maxMicrovolts, limits.maxMicrovolts);
  if (limits.minMicrovolts === limits.maxMicrovolts) return low <= high;
  const steps = listedVoltages(regulator);
  if (steps.length > 0) return steps.some((microvolts) => low <= microvolts && microvolts <= high);
  // The kernel asks more of a stepless regulator: it must span the OPP's whole range.
  return isStepless(regulator) ? low === wanted.minMicrovolts && high === wanted.maxMicrovolts : low <= high;
}

/** The drivers that set `continuous_voltage_range`. A vctrl-regulator does if what controls it has no steps. */
export function isStepless(regulator: DtNode, depth = 0): boolean {
  if (isCompatible(regulator, "pwm-regulator")) return !regulator.property("voltage-table");
  if (!isCompatible(regulator, "vctrl-regulator")) return isCompatible(regulator, "arm,vexpress-volt");
  const control = readPhandle(regulator, "ctrl-supply");
  return !control || (depth < MAX_CHAIN && isStepless(control, depth + 1));
}

/** The only voltages that the regulator gives, where the tree lists them. */
export function listedVoltages(regulator: DtNode, depth = 0): number[] {
  if (isCompatible(regulator, "vctrl-regulator")) return depth < MAX_CHAIN ? controlledVoltages(regulator, depth) : [];
  const pairs = isCompatible(regulator, "regulator-gpio")
    ? readU32s(regulator, "states")
    : isCompatible(regulator, "pwm-regulator")
      ? readU32s(regulator, "voltage-table")
      : [];
  return pairs.filter((_, index) => index % 2 === 0);
}

/** Models vctrl_init_vtable(): each step of the controlling regulator gives one step, on a straight line. */
function controlledVoltages(regulator: DtNode, depth: number): number[] {
  const control = readPhandle(regulator, "ctrl-supply");
  const [from = 0, to = 0] = readU32s(regulator, "ctrl-voltage-range");
  const own = regulatorRange(regulator);
  if (!control || !own || from >= to) return [];
  const { minMicrovolts = from, maxMicrovolts = to } = regulatorRange(control) ?? {};
  const steps = minMicrovolts === maxMicrovolts ? [minMicrovolts] : listedVoltages(control, depth + 1);
  const swing = own.maxMicrovolts - own.minMicrovolts;
  return steps
    .filter((step) => step >= Math.max(from, minMicrovolts) && step <= Math.min(to, maxMicrovolts))
    .map((step) => own.minMicrovolts + Math.round(((step - from) * swing) / (to - from)));
}

/** How long the voltage takes to rise, as far as the tree says. A ramp that only the driver knows counts as none. */
export function rampTimeUs(regulator: DtNode, microvolts: number): number {
  const microvoltsPerUs = readU32(regulator, "regulator-ramp-delay");
  if (microvoltsPerUs) return Math.ceil(microvolts / microvoltsPerUs);
  return readU32(regulator, "regulator-settling-time-us") ?? readU32(regulator, "regulator-settling-time-up-us") ?? 0;
}
