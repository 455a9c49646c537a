/** A capture with no tree, as a platform. */
import { basename } from "node:path";
import type { Capture } from "../../runtime/capture/capture";
import { MAX_LINE_LENGTH } from "../../runtime/capture/limits";
import { profileOf } from "../../profile/profile";
import { formatKernelVersion, type KernelVersion } from "../../text/kernelVersion";
import { counted } from "../../text/units";
import { completePlatform } from "../complete";
import { cpusNamed } from "../easVerdict";
import {
  cpuDomains,
  type CpuFacts,
  type DomainFacts,
  type EasReason,
  type EasVerdict,
  type Platform,
} from "../platform";
import { capturedDomains, hasNoTable } from "./domains";
import { captureNotes } from "./notes";
import { decodeFrequencyTable } from "./qualcomm";

const MAX_COMPLAINTS_SHOWN = 10;

export function capturePlatform(capture: Capture, assumed: { version: KernelVersion; arch?: string }): Platform {
  const domains = withFrequencyTables(capturedDomains(capture), capture);
  const platform = completePlatform({
    name: capture.model ?? basename(capture.file.path),
    kernel: profileOf(capture.version ?? assumed.version),
    arch: capture.arch ?? assumed.arch ?? "arm64",
    capture,
    cpus: capturedCpus(capture, domains),
    domains,
    tables: [],
    hasSmt: capture.hasSmt ?? false,
    idleDriver: capture.idle.driver,
    idleDomains: [],
    thermalZones: [],
    speedBins: [],
    faults: [],
  });
  return {
    ...platform,
    eas: observedEas(platform, capture),
    notes: [...platform.notes, ...caveats(platform, capture)],
  };
}

function capturedCpus(capture: Capture, domains: readonly DomainFacts[]): CpuFacts[] {
  // A CPU's capacity is its performance in the top state.
  const topByCpu = new Map(
    domains.flatMap(({ cpus, opps }) => cpus.map((id) => [id, opps.at(-1)?.printed?.performance])),
  );
  const cpuById = new Map(capture.cpus.map((cpu) => [cpu.id, cpu]));
  return [...new Set([...cpuById.keys(), ...topByCpu.keys()])]
    .sort((a, b) => a - b)
    .map((id) => ({
      id,
      statedCapacity: cpuById.get(id)?.capacity ?? topByCpu.get(id),
      idleStates: (cpuById.get(id)?.idleStates ?? []).map(({ span, ...state }) => ({
        ...state,
        origin: { kind: "capture", span },
      })),
    }));
}

/** Raw words give the voltages of the policies that the capture has, and else stand by themselves. */
function withFrequencyTables(domains: readonly DomainFacts[], { registers }: Capture): DomainFacts[] {
  const policies = cpuDomains({ domains });
  const joined = [...domains];
  for (const table of registers.tables) {
    const { domain: index = 0, cpu } = table;
    const rows = decodeFrequencyTable(table, registers);
    const owner = cpu === undefined ? policies[index] : policies.find(({ cpus }) => cpus.includes(cpu));
    if (owner) {
      const opps = owner.opps.map((opp) => ({
        ...opp,
        microvolts: opp.microvolts ?? rows.find((row) => row.frequencyKHz === opp.frequencyKHz)?.microvolts,
      }));
      joined[domains.indexOf(owner)] = { ...owner, opps };
    } else {
      joined.push({
        name: cpu === undefined ? `domain${index}` : `cpu${cpu}`,
        cpus: cpu === undefined ? [] : [cpu],
        driver: "qcom-cpufreq-hw",
        opps: rows,
        hidden: { where: "The power follows from the coefficient in the board's tree.", power: "unknown" },
      });
    }
  }
  return joined;
}

function observedEas(platform: Platform, capture: Capture): EasVerdict {
  if (capture.isEasRunning) return { running: true, reasons: [] };
  const hasEveryCapacity =
    platform.cpus.length > 0 &&
    platform.cpus.every((_, id) => capture.cpus[id]?.id === id && capture.cpus[id].capacity);
  // A part of a board says nothing of the rest.
  const isAboutAbsence = ({ kind }: EasReason): boolean =>
    !capture.covers.cpufreq && (kind === "no-cpufreq" || (kind === "symmetric" && !hasEveryCapacity));
  const blockers = [
    ...platform.eas.reasons.filter((reason) => reason.kind !== "unknown" && !isAboutAbsence(reason)),
    ...cpuDomains(platform).flatMap(({ cpus, policy }): EasReason[] =>
      policy?.governor === undefined || policy.governor === "schedutil"
        ? []
        : [{ kind: "governor", text: `the governor of ${cpusNamed(cpus)} is ${policy.governor}, not schedutil` }],
    ),
  ];
  if (capture.isEasAllowed === false) blockers.push({ kind: "system", text: "sched_energy_aware is 0" });
  if (blockers.length > 0) return { running: false, reasons: oneOfEachKind(blockers) };
  if (capture.isEasRunning === false) {
    return { running: false, reasons: [{ kind: "system", text: "the capture says so" }] };
  }
  if (platform.eas.running) return platform.eas;
  const text = "the capture does not show every CPU's capacity and Energy Model";
  return { running: undefined, reasons: [{ kind: "unknown", text }] };
}

/** x86 has a policy for each CPU, and one example of each kind of reason is enough. */
function oneOfEachKind(reasons: readonly EasReason[]): EasReason[] {
  return [...new Map(reasons.toReversed().map((reason) => [reason.kind, reason])).values()].reverse();
}

function* caveats({ domains, kernel }: Platform, capture: Capture): Generator<string> {
  if (!capture.isVersionStated) {
    const basis = capture.version ? ", whose Energy Model has files like these" : "";
    yield `The capture does not name its kernel; it is read as Linux ${formatKernelVersion(kernel.version)}${basis}.`;
  }
  if (capture.energyModels.some(({ isUnitGuessed }) => isUnitGuessed)) {
    yield "The power figures are small, so they are read as milliwatts. Add the line of /proc/sys/kernel/osrelease to be sure.";
  }
  yield* captureNotes(capture);
  const ranged = domains.find(hasNoTable);
  if (ranged) {
    const states = ranged.opps.length > 2 ? "Intel's steps of 100 MHz" : "its ends";
    yield `The capture has a range of frequencies and no table, so ${states} stand for the states.`;
  }
  if (capture.registers.byAddress.size > 0)
    yield "Register words given by address need the board's tree: use --capture.";
  if (capture.overlongLine !== undefined) {
    yield `Lines of more than ${MAX_LINE_LENGTH} characters, such as line ${capture.overlongLine}, are skipped.`;
  }
  const [denied] = capture.denied;
  if (denied) {
    yield `The capture was denied ${counted(capture.denied.length, "path")}, such as ${denied.path}; capture as root to get them.`;
  }
  for (const message of capture.complaints.slice(0, MAX_COMPLAINTS_SHOWN)) yield `The kernel said: ${message}`;
}
