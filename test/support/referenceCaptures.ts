/** Compares `kwatt energy` with what a booted kernel showed. It reads captures by itself, so as not to trust ours. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { kwatt } from "./project";

export const referenceFolder = join(import.meta.dirname, "../fixtures/reference");

export function referenceCaptures(kind: "cases" | "boards") {
  return readdirSync(join(referenceFolder, kind)).flatMap((file) => {
    const match = /^(.*)\.(\d+\.\d+)\.capture$/.exec(file);
    return match
      ? [{ name: match[1], series: match[2], text: readFileSync(join(referenceFolder, kind, file), "utf8") }]
      : [];
  });
}

/** Real boards were booted with altered GPU tables and with regulators that have no ramp, so less of them compares. */
export async function expectEnergyToMatch(capture: string, args: string[], { isMadeUp }: { isMadeUp: boolean }) {
  // Every reference was booted with cpufreq-dt, whatever driver the real SoC has.
  const { exitCode, stdout, stderr } = await kwatt(["energy", "--json", "--cpufreq-driver", "cpufreq-dt", ...args]);
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  const ours = JSON.parse(stdout);
  const facts = new Map<string, string>();
  const set = (path: string, value: unknown) => facts.set(path, String(value));

  for (const { id, capacity, idleStates } of ours.cpus) {
    set(`cpu${id}/cpu_capacity`, capacity);
    for (const [index, { name, latencyUs, residencyUs }] of idleStates.entries()) {
      const state = `cpu${id}/cpuidle/state${index}`;
      set(`${state}/name`, name);
      set(`${state}/latency`, latencyUs);
      set(`${state}/residency`, residencyUs);
    }
  }
  for (const { cpus, states, energyModel, name, whyNotStarted, transitionLatencyNs } of ours.domains) {
    if (whyNotStarted !== undefined) continue;
    if (cpus.length > 0) {
      const frequencies = (turbo: boolean) => states.filter((s) => s.turbo === turbo).map((s) => s.frequencyKHz);
      const policy = `cpufreq/policy${cpus[0]}`;
      set(`${policy}/related_cpus`, cpus.join(" "));
      if (isMadeUp) set(`${policy}/cpuinfo_transition_latency`, transitionLatencyNs);
      set(`${policy}/scaling_available_frequencies`, frequencies(false).join(" "));
      if (frequencies(true).length > 0) set(`${policy}/scaling_boost_frequencies`, frequencies(true).join(" "));
    }
    if (!energyModel || (cpus.length === 0 && !isMadeUp)) continue;
    for (const state of states) {
      const folder = `${cpus.length > 0 ? name : "gpu"}/ps:${state.frequencyKHz}`;
      set(`${folder}/power`, state.powerMicrowatts);
      set(`${folder}/cost`, state.cost);
      set(`${folder}/inefficient`, Number(state.inefficient));
      if (capture.includes("/performance:")) set(`${folder}/performance`, state.performance);
    }
  }

  const compared =
    /^\/sys\/(?:devices\/system\/cpu|kernel\/debug\/energy_model)\/(.*\/(?:cpu_capacity|state\d+\/(?:name|latency|residency)|related_cpus|cpuinfo_transition_latency|scaling_(?:available|boost)_frequencies|ps:\d+\/(?:power|cost|inefficient|performance))):(.*?) *$/gm;
  const theirs = [...capture.matchAll(compared)].filter(
    ([, path]) => isMadeUp || !/^gpu|transition_latency/.test(path),
  );
  expect(Object.fromEntries(facts)).toEqual(Object.fromEntries(theirs.map(([, path, value]) => [path, value])));
  expect(ours.eas.running).toBe(capture.includes("# EAS: running"));
}
