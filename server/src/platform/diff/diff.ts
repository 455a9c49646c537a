/** What differs in power behaviour between two platforms. Only what both know is compared. */
import type { Span } from "../../text/source";
import { formatMillicelsius } from "../../text/units";
import { leavesCpufreqOpen, leavesIdleOpen } from "../capture/attach";
import { cpusNamed } from "../easVerdict";
import { placeIn } from "../fault";
import type { Cpu, IdleState, Platform, ThermalZone } from "../platform";
import { type Difference, differing, type Figure, joinedByCpus } from "./difference";
import { diffDomains } from "./domains";
import { diffStated } from "./stated";

export function diffPlatforms(a: Platform, b: Platform): Difference[] {
  const count = ({ tree, capture, cpus }: Platform): number | undefined =>
    (tree ?? capture?.covers.cpufreq) ? cpus.length : undefined;
  return [
    ...differing({ kind: "cpu-count", subject: "CPUs", what: "count" }, count(a), count(b)),
    ...diffCpus(a, b),
    ...diffDomains(a, b),
    ...(a.tree && b.tree ? [...diffIdleDomains(a, b), ...diffThermal(a, b), ...diffStated(a, b)] : []),
    ...differing({ kind: "eas", subject: "EAS", what: "running" }, easOf(a, b), easOf(b, a)),
  ];
}

/** A tree that leaves frequencies to firmware cannot know what follows from them on a real board. */
function isOpenTo(platform: Platform, other: Platform): boolean {
  return platform.tree !== undefined && !other.tree && leavesCpufreqOpen(platform) && !leavesCpufreqOpen(other);
}

function easOf(platform: Platform, other: Platform): boolean | undefined {
  return isOpenTo(platform, other) ? undefined : platform.eas.running;
}

function diffCpus(a: Platform, b: Platform): Difference[] {
  const afterById = new Map(b.cpus.map((cpu) => [cpu.id, cpu]));
  const knowsIdle = (platform: Platform, other: Platform, cpu: Cpu): boolean =>
    cpu.idleStates.length > 0 ||
    (platform.tree
      ? other.tree !== undefined || !leavesIdleOpen(platform, other)
      : platform.capture?.covers.cpuidle === true);
  const capacitiesCompare = !isOpenTo(a, b) && !isOpenTo(b, a);
  const diffCpu = (before: Cpu): Difference[] => {
    const after = afterById.get(before.id);
    if (!after) return [];
    const places = (property: string): Pick<Difference, "beforeSpan" | "afterSpan"> => ({
      beforeSpan: before.node && placeIn(before.node, property),
      afterSpan: after.node && placeIn(after.node, property),
    });
    const capacity = { kind: "capacity", subject: "", what: "capacity", ...places("capacity-dmips-mhz") } as const;
    return [
      ...(capacitiesCompare ? differing(capacity, before.capacity, after.capacity) : []),
      ...(knowsIdle(a, b, before) && knowsIdle(b, a, after)
        ? diffIdleStates(before.idleStates, after.idleStates, { subject: "", ...places("cpu-idle-states") })
        : []),
    ];
  };
  return joinedByCpus(a.cpus.map((cpu) => [[cpu.id], diffCpu(cpu)]));
}

type Holder = Pick<Difference, "subject" | "beforeSpan" | "afterSpan">;

/** Lists of one length pair up by number, as governors see them; otherwise by name. */
function diffIdleStates(befores: readonly IdleState[], afters: readonly IdleState[], holder: Holder): Difference[] {
  const named = (states: readonly IdleState[], name: string): IdleState | undefined =>
    states.find((state) => state.name === name);
  const pairs =
    befores.length === afters.length
      ? befores.map((state, index) => [state, afters[index]])
      : [
          ...befores.map((state) => [state, named(afters, state.name)]),
          ...afters.filter(({ name }) => !named(befores, name)).map((state) => [undefined, state]),
        ];
  return pairs.flatMap(([before, after], index) => {
    const name = (after ?? before)?.name ?? "";
    const about = (
      kind: Difference["kind"],
      what: string,
      ...properties: string[]
    ): Omit<Difference, "before" | "after"> => {
      const place = (state: IdleState | undefined): Span | undefined =>
        state?.node ? placeIn(state.node, ...properties) : state?.origin.span;
      return {
        ...holder,
        kind,
        what,
        beforeSpan: place(before) ?? holder.beforeSpan,
        afterSpan: place(after) ?? holder.afterSpan,
      };
    };
    if (!before || !after) return differing(about("idle-state", `idle state ${name}`), !after, !before);
    const latency = about("idle-latency", `latency of ${name}`, "wakeup-latency-us", "exit-latency-us");
    const residency = about("idle-residency", `target residency of ${name}`, "min-residency-us");
    return [
      ...differing(about("idle-state", `idle state ${index}`), before.name, after.name),
      ...differing({ ...latency, unit: "µs" }, before.latencyUs, after.latencyUs),
      ...differing({ ...residency, unit: "µs" }, residencyOf(before), residencyOf(after)),
    ];
  });
}

function residencyOf({ residencyUs, isResidencyUnknown }: IdleState): number | undefined {
  return isResidencyUnknown ? undefined : residencyUs;
}

function diffIdleDomains(a: Platform, b: Platform): Difference[] {
  const bySubject = ({ idleDomains }: Platform): Map<string, IdleState[]> => {
    const lists = new Map<string, IdleState[]>();
    for (const { cpus, states } of idleDomains) {
      const subject = `${cpusNamed(cpus)} together`;
      lists.set(subject, [...(lists.get(subject) ?? []), ...states]);
    }
    return lists;
  };
  const [befores, afters] = [bySubject(a), bySubject(b)];
  return [...new Set([...befores.keys(), ...afters.keys()])].flatMap((subject) =>
    diffIdleStates(befores.get(subject) ?? [], afters.get(subject) ?? [], { subject }),
  );
}

function diffThermal(a: Platform, b: Platform): Difference[] {
  const byName = ({ thermalZones }: Platform): Map<string, ThermalZone> =>
    new Map(thermalZones.map((zone) => [zone.name, zone]));
  const [befores, afters] = [byName(a), byName(b)];
  return [...new Set([...befores.keys(), ...afters.keys()])].flatMap((name) => {
    const [before, after] = [befores.get(name), afters.get(name)];
    const about = {
      kind: "thermal",
      subject: `Thermal zone ${name}`,
      beforeSpan: before && placeIn(before.node),
      afterSpan: after && placeIn(after.node),
    } as const;
    if (!before || !after) return differing({ ...about, what: "zone" }, !after, !before);
    const [olds, news] = [zoneFigures(a, before), zoneFigures(b, after)];
    return [...new Set([...olds.keys(), ...news.keys()])].flatMap((what) =>
      differing({ ...about, what }, olds.get(what) ?? "none", news.get(what) ?? "none"),
    );
  });
}

function zoneFigures({ cpus }: Platform, zone: ThermalZone): Map<string, Figure> {
  const figures = new Map<string, Figure>();
  figures.set("the kernel", zone.faults.length === 0 ? "creates it" : "never creates it");
  if (zone.sustainablePowerMilliwatts) figures.set("sustainable power", `${zone.sustainablePowerMilliwatts} mW`);
  if (zone.passiveDelayMs) figures.set("passive polling delay", `${zone.passiveDelayMs} ms`);
  for (const [index, trip] of zone.trips.entries()) {
    const { type = "", millicelsius = 0, hysteresisMillicelsius = 0 } = trip;
    figures.set(`trip ${index}`, `${type} at ${formatMillicelsius(millicelsius)}`);
    figures.set(`hysteresis of trip ${index}`, formatMillicelsius(hysteresisMillicelsius));
    const cooling = zone.maps
      .filter((map) => map.trip === trip)
      .flatMap(({ devices, contribution }) =>
        devices.map(({ node, minState, maxState }) => {
          const cpu = cpus.find((candidate) => candidate.node === node);
          const limits =
            minState === undefined && maxState === undefined ? "" : `[${minState ?? ""}..${maxState ?? ""}]`;
          return `${cpu ? `cpu${cpu.id}` : node.name}${limits}${contribution ? `×${contribution}` : ""}`;
        }),
      );
    if (cooling.length > 0) figures.set(`cooling at trip ${index}`, cooling.sort().join(" "));
  }
  return figures;
}
