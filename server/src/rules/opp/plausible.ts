/** Bounds far outside any real OPP, beyond which a value must be in another unit. */
import type { DtNode, DtProperty } from "../../devicetree/tree";
import { roleOf } from "../../kerneldocs/bindings/roles";
import { type BoardSubject, hzOf, type Table } from "../board/board";
import { setCells } from "../board/edits";
import type { Fix } from "../rule";

const MIN_CPU_HZ = 10_000_000;
const MAX_CPU_HZ = 8_000_000_000;
const MIN_DEVICE_HZ = 10_000;
const MAX_DEVICE_HZ = 20_000_000_000;
const MIN_MICROVOLTS = 200_000;
const MAX_MICROVOLTS = 6_000_000;
/** Qualcomm's voltage corners end here, below any voltage in mV that a processor runs on. */
const MAX_VOLTAGE_LEVEL = 512;

/** A device with a power model, such as a GPU, is held to a CPU's bounds. */
export function isPlausibleHz(hz: number, consumer: DtNode | undefined): boolean {
  if (hz >= MIN_CPU_HZ && hz <= MAX_CPU_HZ) return true;
  return !isProcessor(consumer) && hz >= MIN_DEVICE_HZ && hz <= MAX_DEVICE_HZ;
}

export function isProcessor(consumer: DtNode | undefined): boolean {
  return (
    consumer !== undefined &&
    (roleOf(consumer) === "cpu" || consumer.property("dynamic-power-coefficient") !== undefined)
  );
}

/** Vendors' drivers keep bandwidths, kHz or plain indices in `opp-hz`. They do so in the whole table. */
export function hasVendorRates({ platform }: BoardSubject, { opps, consumers }: Table): boolean {
  const isDevice = !consumers.some((consumer) => isProcessor(consumer) || consumer.property("mali-supply"));
  return platform.vendorKernel !== undefined && isDevice && opps.every((opp) => (hzOf(opp) ?? 0) < MIN_CPU_HZ);
}

/** Likewise they keep a power rail's levels in `opp-microvolt`. */
export function hasVendorLevels({ platform }: BoardSubject, table: DtNode | undefined): boolean {
  if (!platform.vendorKernel || !table) return false;
  const targets = table.children.flatMap((opp) => opp.property("opp-microvolt")?.cells[0]?.value ?? []);
  return targets.length > 0 && targets.every((value) => value <= MAX_VOLTAGE_LEVEL);
}

export function isPlausibleVoltage(microvolts: number): boolean {
  return microvolts >= MIN_MICROVOLTS && microvolts <= MAX_MICROVOLTS;
}

export function looksLikeMillivolts(value: number): boolean {
  return !isPlausibleVoltage(value) && isPlausibleVoltage(1000 * value);
}

export function convertMillivolts(property: DtProperty | undefined): Fix[] {
  const cells = property?.cells.filter(({ value }) => looksLikeMillivolts(value)) ?? [];
  return setCells(
    "Convert from mV to µV",
    cells.map((cell) => [cell, 1000 * cell.value]),
  );
}
