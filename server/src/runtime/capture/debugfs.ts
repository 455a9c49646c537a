/** The Energy Model's and the OPP core's folders in debugfs, under the names of every kernel since 5.0. */
import { posix } from "node:path";
import { profileOf } from "../../profile/profile";
import { append } from "../../text/collections";
import type { KernelVersion } from "../../text/kernelVersion";
import type { CapturedEnergyModel, CapturedOpp, CapturedOppTable, CapturedState } from "./capture";
import { type CapturedFolder, type CapturedFolders, cpuNumber } from "./folders";
import { checkLimit, MAX_CPUS, MAX_STATES_IN_DOMAIN } from "./limits";

const STATE_FOLDER = /^(?:(.*)\/)?[pc]s:(\d{1,12})$/;
const OPP_FOLDER = /^(?:(.*)\/)?opp:(\d{1,20})(?:\/supply-0)?$/;
const REAL_UNIT_FLAG = 1;
const ARTIFICIAL_FLAG = 4;
/** No CPU runs this slowly. intel_pstate numbers its levels from 2 to 5. */
const MAX_LEVEL = 100;
const MAX_MILLIWATTS = 0xffff;

export function readEnergyModels(folders: CapturedFolders, version: KernelVersion | undefined): CapturedEnergyModel[] {
  const statesByDomain = new Map<string, CapturedState[]>();
  for (const [folder, domain = "", kHz] of folders.matching(STATE_FOLDER)) {
    addState(statesByDomain, domain, {
      frequencyKHz: Number(kHz),
      power: folder.number("power"),
      cost: folder.number("cost"),
      performance: folder.number("performance"),
      inefficient: folder.flag("inefficient"),
      span: folder.span("power"),
    });
  }
  return Array.from(statesByDomain, ([path, states]) => {
    const folder = folders.at(path);
    const name = posix.basename(path) || "cpu0";
    const first = /^(?:cpu|pd)(\d+)$/.exec(name)?.[1];
    const cpus = folder?.cpus("cpus") ?? (first === undefined ? [] : [cpuNumber(first)]);
    states.sort((a, b) => a.frequencyKHz - b.frequencyKHz);
    const isArtificial = ((folder?.number("flags") ?? ARTIFICIAL_FLAG) & ARTIFICIAL_FLAG) !== 0;
    const hasLevels = isArtificial && states.every(({ frequencyKHz }) => frequencyKHz <= MAX_LEVEL);
    return { name, cpus, states, hasLevels, ...unitOf(folder, states, version) };
  });
}

function unitOf(
  folder: CapturedFolder | undefined,
  states: readonly CapturedState[],
  version: KernelVersion | undefined,
): Pick<CapturedEnergyModel, "unit" | "isUnitGuessed"> {
  const units = folder?.text("units");
  if (units !== undefined) {
    const unit = /^milli/i.test(units) ? "milliwatts" : /^micro/i.test(units) ? "microwatts" : "abstract";
    return { unit, isUnitGuessed: false };
  }
  const flags = folder?.number("flags") ?? REAL_UNIT_FLAG;
  if ((flags & (REAL_UNIT_FLAG | ARTIFICIAL_FLAG)) !== REAL_UNIT_FLAG)
    return { unit: "abstract", isUnitGuessed: false };
  const isTooBig = states.some(({ power = 0 }) => power > MAX_MILLIWATTS);
  const isMicro = isTooBig || (version !== undefined && profileOf(version).powerInMicrowatts);
  return { unit: isMicro ? "microwatts" : "milliwatts", isUnitGuessed: !version && !isTooBig };
}

/** The long-term series whose Energy Model has files like these. */
export function versionByForm(folders: CapturedFolders): KernelVersion | undefined {
  const states = Array.from(folders.matching(STATE_FOLDER), ([folder]) => folder);
  if (states.length === 0) return undefined;
  if (states.some(({ path }) => /(^|\/)cs:\d+$/.test(path))) return { major: 5, minor: 4 };
  if (states.some((state) => state.has("performance"))) return { major: 6, minor: 12 };
  const domains = states.map(({ path }) => folders.at(path.slice(0, Math.max(path.lastIndexOf("/"), 0))));
  if (domains.some((domain) => domain?.has("units"))) return { major: 5, minor: 15 };
  const hasFlags = domains.some((domain) => domain?.has("flags"));
  return hasFlags && states.some((state) => state.has("cost")) ? { major: 6, minor: 1 } : undefined;
}

export function readOppTables(folders: CapturedFolders): CapturedOppTable[] {
  const oppsByDevice = new Map<string, CapturedOpp[]>();
  const seen = new Set<string>();
  for (const [found, device = "", id] of folders.matching(OPP_FOLDER)) {
    const path = found.path.replace(/\/supply-0$/, "");
    if (seen.has(path)) continue;
    seen.add(path);
    const folder = folders.at(path);
    const supply = folders.at(`${path}/supply-0`) ?? folder;
    // The folder is named after the rate, or after its position if there is no single rate.
    const frequencyKHz = Math.floor((folder?.number("rate_hz") ?? folder?.number("rate_hz_0") ?? Number(id)) / 1000);
    if (frequencyKHz === 0 || folder?.flag("available") === false) continue;
    addState(oppsByDevice, posix.basename(device) || "cpu0", {
      frequencyKHz,
      microvolts: supply?.number("u_volt_target") || undefined,
      turbo: folder?.flag("turbo") ?? false,
      span: (supply ?? found).span("u_volt_target"),
    });
  }
  return Array.from(oppsByDevice, ([name, opps]) => ({ name, opps }));
}

function addState<T>(lists: Map<string, T[]>, key: string, item: T): void {
  append(lists, key, item);
  checkLimit(lists.get(key)?.length ?? 0, MAX_STATES_IN_DOMAIN, "states in one domain");
  checkLimit(lists.size, MAX_CPUS, "domains");
}
