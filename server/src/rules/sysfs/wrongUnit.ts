import { formatQuantity, intendedValue, unitName } from "../../kerneldocs/quantities";
import type { PathUse, Script } from "../../runtime/scripts/script";
import type { Rule } from "../rule";
import { type ScriptSubject, type Setting, valueReport } from "./subject";

export const wrongUnit: Rule<ScriptSubject> = {
  code: "sysfs-wrong-unit",
  severity: "warning",
  summary: "A number makes sense only in another unit, such as MHz or Hz for kHz",
  explanation:
    "cpufreq counts in kHz, devfreq in Hz, thermal in millidegrees and powercap in microwatts. The kernel cannot " +
    "tell what was meant: `1800` in `scaling_max_freq` is accepted, and pins the CPUs to their lowest frequency. " +
    "0, 1 and a row of nines are not reported, because they are the usual ways to say “no limit”. Nor is devfreq in a file for a " +
    "vendor's kernel, where the unit may be kHz or MB/s.",
  *check({ settings, context: { script } }) {
    for (const setting of settings) {
      const { attribute, name, label, write, value, verdict } = setting;
      if (!isUnitCertain(write, script)) continue;
      const meant = meantBy(setting);
      const unit = attribute.type.number?.unit;
      if (meant === undefined || verdict.kind !== "fine" || verdict.number === undefined || !unit) continue;
      const [read = "", wanted = ""] = [verdict.number, meant].map((number) => formatQuantity(number, unit));
      const cause = `${label} is in ${unitName(unit)}, so ${value.text} means ${read}`;
      yield valueReport(
        value,
        `${cause}${consequence(name, verdict.number, meant)}. For ${wanted}, write ${meant}.`,
        `${meant}`,
      );
    }
  },
};

/**
 * Mainline's devfreq counts in Hz. Vendor kernels also use it for bandwidth and latency votes in MB/s, and Exynos and
 * Tensor count in kHz. Qualcomm's GPU driver keeps to Hz.
 */
export function isUnitCertain({ path }: PathUse, { isForVendorKernel }: Script): boolean {
  if (!path.includes("/devfreq/") || path.includes("kgsl")) return true;
  return !isForVendorKernel && !/\/devfreq\/[^/]*(?:(?:bw|lat)\b|devfreq_)/.test(path);
}

/** The number that a setting in the wrong unit stands for. */
export function meantBy({ attribute, verdict }: Setting): number | undefined {
  const type = attribute.type.number;
  if (!type || verdict.kind !== "fine" || verdict.number === undefined || /^9{4,}0*$/.test(`${verdict.number}`))
    return undefined;
  return intendedValue(verdict.number, type);
}

function consequence(name: string, number: number, meant: number): string {
  if (name === "scaling_max_freq" && number < meant) return ", which pins the CPUs to their lowest frequency";
  if (name === "max_freq" && number < meant) return ", which pins the device to its lowest frequency";
  // A larger request no longer fits the kernel's signed 32 bits.
  const fits = number < 2 ** 31;
  if (name === "scaling_min_freq" && number > meant && fits) return ", which pins the CPUs to their highest frequency";
  return /(?:min|max)_freq$/.test(name) && fits ? ", which limits nothing" : "";
}
