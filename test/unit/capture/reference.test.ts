import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCapture } from "../../../server/src/runtime/capture/read";
import { SourceFile } from "../../../server/src/text/source";
import { kwatt } from "../../support/project";
import { referenceFolder } from "../../support/referenceCaptures";

const BOOTED = ["--cpufreq-driver", "cpufreq-dt"];

const capturesIn = (folder: string) =>
  readdirSync(join(referenceFolder, folder))
    .filter((name) => name.endsWith(".capture"))
    .map((name) => `${folder}/${name}`);

test.each([...capturesIn("cases"), ...capturesIn("boards")])("%s reads back whole", async (name) => {
  const text = readFileSync(join(referenceFolder, name), "utf8");
  const lines = text
    .split("\n")
    .flatMap((line) => (line.startsWith("/") ? [line.trim().replace(/(?<=trans_table:) +/, "")] : []));
  expect(readCapture(new SourceFile(name, text)).lines.map(({ path, value }) => `${path}:${value}`)).toEqual(lines);

  // Every figure, printed again as the kernel would.
  const { cpus, domains, eas } = JSON.parse((await kwatt(["energy", name, "--json"], referenceFolder)).stdout);
  const printed = new Set<string>();
  for (const { id, capacity, idleStates } of cpus) {
    const cpu = `/sys/devices/system/cpu/cpu${id}`;
    printed.add(`${cpu}/cpu_capacity:${capacity}`);
    for (const [index, { name, latencyUs, residencyUs }] of idleStates.entries()) {
      for (const [file, value] of Object.entries({ name, latency: latencyUs, residency: residencyUs })) {
        printed.add(`${cpu}/cpuidle/state${index}/${file}:${value}`);
      }
    }
  }
  for (const { name, cpus, states, energyModel } of domains) {
    const policy = `/sys/devices/system/cpu/cpufreq/policy${cpus[0]}`;
    const regular = states.filter(({ turbo }) => !turbo).map(({ frequencyKHz }) => frequencyKHz);
    printed
      .add(`${policy}/related_cpus:${cpus.join(" ")}`)
      .add(`${policy}/scaling_available_frequencies:${regular.join(" ")}`);
    expect(energyModel).toBe(text.includes(`/energy_model/${name}/`));
    for (const { frequencyKHz: frequency, powerMicrowatts: power, performance, cost, inefficient } of states) {
      for (const [file, value] of Object.entries({ frequency, power, performance, cost, inefficient: +inefficient })) {
        printed.add(`/sys/kernel/debug/energy_model/${name}/ps:${frequency}/${file}:${value}`);
      }
    }
  }
  const figures = /cpu_capacity|state\d+\/(name|latency|residency)|related_cpus|available_frequencies|ps:/;
  expect(lines.filter((line) => figures.test(line) && !printed.has(line))).toEqual([]);
  expect(eas.running).toBe(text.includes("# EAS: running"));
});

test.each(capturesIn("cases"))("%s does not differ from its tree", async (name) => {
  const tree = name.replace(/\.\d+\.\d+\.capture$/, ".dts");
  expect(await kwatt(["diff", tree, name, ...BOOTED], referenceFolder)).toMatchObject({ exitCode: 0, stdout: "" });
  expect(await kwatt(["diff", name, tree, ...BOOTED], referenceFolder)).toMatchObject({ exitCode: 0, stdout: "" });
});

test.each(capturesIn("cases").filter((name) => name.includes(".6.12.")))(
  "%s differs from the clean tree if its figures do",
  async (name) => {
    const figures = (path: string) =>
      readFileSync(join(referenceFolder, path), "utf8")
        .match(/.*(cpu_capacity:|latency:|residency:|related_cpus|ps:).*/g)
        ?.join();
    const { exitCode } = await kwatt(["diff", "cases/clean.dts", name], referenceFolder);
    expect(exitCode).toBe(figures(name) === figures("cases/clean.6.12.capture") ? 0 : 1);
  },
);
