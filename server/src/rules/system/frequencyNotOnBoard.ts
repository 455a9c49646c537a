import { hasNoTable } from "../../platform/capture/domains";
import { cpusNamed } from "../../platform/easVerdict";
import type { Domain } from "../../platform/platform";
import { roundedAsCpupower } from "../../runtime/capture/cpupower";
import { listed } from "../../text/units";
import type { FindingDraft, Rule } from "../rule";
import { valueReport } from "../sysfs/subject";
import { firstAtEachPlace, onBootGuess, policyWrites } from "./scriptWrites";
import type { ScriptOnBoard } from "./subject";

/** Outside these, a value means "no limit", or is in the wrong unit, which another rule reports. */
const PLAUSIBLE_KHZ = { from: 10_000, below: 9_999_999 };
const MOST_LISTED = 12;

export const frequencyNotOnBoard: Rule<ScriptOnBoard> = {
  code: "system-frequency-not-on-board",
  severity: "warning",
  summary: "A script writes a frequency that the board does not have",
  explanation:
    "cpufreq accepts any number, and then rounds it to the table: `scaling_max_freq` down, and `scaling_min_freq` " +
    "and `scaling_setspeed` up. A write to several policies is reported only if none of them has the frequency.",
  check: (subject) => firstAtEachPlace(reports(subject)),
};

function* reports({ script, system }: ScriptOnBoard): Generator<FindingDraft> {
  for (const { write, attribute, domains, otherDomains } of policyWrites(script, system.platform)) {
    const { value } = write;
    const kHz = Number(/^\s*\d+\s*$/.exec(value?.text ?? "")?.[0]);
    const isPlausible = kHz >= PLAUSIBLE_KHZ.from && kHz < PLAUSIBLE_KHZ.below;
    const [domain] = domains;
    if (!value || !domain || !isPlausible || !/^scaling_(m(in|ax)_freq|setspeed)$/.test(attribute)) continue;
    const isRounded = system.platform?.capture?.hasRoundedFrequencies && !system.platform.tree;
    if (domains.some((candidate) => mayHave(candidate, isRounded ? roundedAsCpupower(kHz) : kHz))) continue;
    const all = domain.states.map(({ frequencyKHz }) => frequencyKHz);
    const [below, above] = [all.findLast((other) => other < kHz), all.find((other) => other > kHz)];
    const used = attribute === "scaling_max_freq" ? (below ?? above) : (above ?? below);
    const choices = (all.length <= MOST_LISTED ? all : [below, above]).flatMap((other) => (other ? [`${other}`] : []));
    const cause = `${system.platform?.name ?? ""} has no ${kHz} kHz`;
    const report =
      domains.length > 1
        ? valueReport(
            value,
            `${cause} in any policy, so each rounds it to its own table. Write each policy's own frequency.`,
          )
        : valueReport(
            value,
            `${cause} for ${cpusNamed(domain.cpus)}, so the kernel uses ${used ?? 0}. Write ${listed(choices, "or")}.`,
            `${used ?? 0}`,
          );
    yield otherDomains.some((other) => mayHave(other, kHz)) ? onBootGuess(report, system.platform) : report;
  }
}

function mayHave(domain: Domain, kHz: number): boolean {
  const { states } = domain;
  if (!hasNoTable(domain)) return states.length === 0 || states.some(({ frequencyKHz }) => frequencyKHz === kHz);
  return kHz >= (states[0]?.frequencyKHz ?? 0) && kHz <= (states.at(-1)?.frequencyKHz ?? Infinity);
}
