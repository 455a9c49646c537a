import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "../../support/project";
import { referenceFolder } from "../../support/referenceCaptures";

const clean = readFileSync(join(referenceFolder, "cases/clean.6.12.capture"), "utf8");

async function energyOf(content: string | Uint8Array, ...options: string[]) {
  const { stdout, stderr } = await project({ "out.txt": content }).kwatt("energy", "out.txt", "--json", ...options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const figuresOf = ({ cpus, domains, eas }) => ({ cpus, domains, eas });

describe("a capture as people have it", () => {
  const escape = String.fromCharCode(27);
  test.each<[string, string | Uint8Array]>([
    ["CRLF, twice over from adb", clean.replaceAll("\n", "\r\r\n")],
    ["UTF-16", Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["a byte-order mark and no last newline", `\ufeff${clean.trimEnd()}`],
    ["quoted in mail", clean.replace(/^/gm, "> ")],
    ["in colour", clean.replace(/^(\/.*):(.*)$/gm, `${escape}[35m${escape}[K$1${escape}[m${escape}[36m:${escape}[m$2`)],
    ["in any order", clean.split("\n").reverse().join("\n")],
    ["pasted twice", clean + clean],
    ["through the CPUs' links", clean.replace(/cpufreq\/policy(\d)/g, "cpu$1/cpufreq")],
    [
      "with prompts and complaints",
      `root@board:~# grep -r . /sys/devices/system/cpu\ngrep: /sys/devices/system/cpu/cpu0/power/x: Input/output error
${clean}grep: /sys/devices/system/cpu/cpu0/cpu_capacity: Permission denied
/sys/devices/system/cpu/cpu0/cpuidle/state0/name: Permission denied\n[me@board ~]$ `,
    ],
  ])("%s", async (_name, content) => {
    expect(figuresOf(await energyOf(content))).toEqual(figuresOf(await energyOf(clean)));
  });

  test.each([
    "root@b:/sys/kernel/debug/energy_model/cpu4# grep -r .",
    "$ cd /sys/kernel/debug/energy_model/cpu4\n$ grep -r .",
  ])("takes the folder from %j", async (prompt) => {
    const { domains } = await energyOf(`${prompt}\nps:408000/power:121000\n./ps:600000/power:178000\n`);
    expect(domains).toMatchObject([{ name: "cpu4", states: [{ powerMicrowatts: 121000 }, { frequencyKHz: 600000 }] }]);
  });

  test("is refused when nothing in it can be read", async () => {
    const { kwatt } = project({ "a.capture": "grep: /sys/kernel/debug: Permission denied\n" });
    expect(await kwatt("energy", "a.capture")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringMatching(/reading \/sys\/kernel\/debug was denied; capture as root/),
    });
  });
});

describe("units", () => {
  // Juno's big cluster, as posted to linux-pm on 2021-08-31.
  const juno = (folder: string, prefix: string) =>
    `${folder}/cpus:1-2\n${folder}/${prefix}:450000/power:160\n${folder}/${prefix}:450000/cost:391\n` +
    `${folder}/${prefix}:1100000/power:583\n${folder}/${prefix}:1100000/cost:583\n`;

  test.each([
    ["the oldest names", juno("pd1", "cs"), "5.4"],
    ["milliwatts by name", `${juno("cpu1", "ps")}cpu1/units:milliWatts`, "5.15"],
    ["milliwatts by version", `${juno("cpu1", "ps")}cpu1/flags:0x1\n/proc/sys/kernel/osrelease:5.19.0`, "5.19"],
  ])("%s", async (_name, text, kernelVersion) => {
    const states = [{ powerMicrowatts: 160_000, cost: 391 }, { powerMicrowatts: 583_000 }];
    expect(await energyOf(text)).toMatchObject({ kernelVersion, domains: [{ name: "cpu1", cpus: [1, 2], states }] });
  });

  test.each(["cpu1/units:bogoWatts", "cpu1/flags:0x2", "cpu1/flags:0x5"])("%s is an abstract scale", async (line) => {
    const { domains } = await energyOf(juno("cpu1", "ps") + line);
    expect(domains).toMatchObject([{ abstractScale: true, states: [{ cost: 391 }, { cost: 583 }] }]);
  });

  test("a guess is said to be one, and --kernel-version settles it", async () => {
    expect((await energyOf(juno("cpu1", "ps"))).notes.join()).toMatch(/read as milliwatts/);
    const { domains } = await energyOf(juno("cpu1", "ps"), "--kernel-version", "6.6");
    expect(domains[0].states[0].powerMicrowatts).toBe(160);
  });
});

test("what a capture does not show stays unknown", async () => {
  const { domains, eas } = await energyOf(clean.replace(/^(#|\/sys\/kernel).*\n/gm, ""));
  expect(domains[0]).toMatchObject({ energyModel: null, states: { 0: { powerMicrowatts: null } } });
  expect(eas.running).toBeNull();
});

test("one domain does not make a board symmetric", async () => {
  const { eas } = await energyOf(clean.match(/.*energy_model\/cpu2.*\n/g)!.join(""));
  expect(eas.running).toBeNull();
});

test("EAS follows the captured governor", async () => {
  const { eas } = await energyOf(
    clean
      .replace("# EAS: running", "")
      .replace("policy2/scaling_governor:schedutil", "policy2/scaling_governor:ondemand"),
  );
  expect(eas).toEqual({ running: false, reasons: ["the governor of CPUs 2-3 is ondemand, not schedutil"] });
});

test("OPP debugfs gives voltages, also for a device whose name has colons", async () => {
  const opp = (device: string, hz: number, microvolts: number) =>
    `/sys/kernel/debug/opp/${device}/opp:${hz}/rate_hz:${hz}\n/sys/kernel/debug/opp/${device}/opp:${hz}/supply-0/u_volt_target:${microvolts}\n`;
  const text = clean.replaceAll("/gpu/", "/soc:gpu/") + opp("cpu1", 5e8, 800000) + opp("soc-soc:gpu", 2e8, 825000);
  const { domains } = await energyOf(text);
  expect(domains.map(({ name, states }) => [name, states[0].microvolts])).toEqual([
    ["cpu0", 800000],
    ["cpu2", null],
    ["soc:gpu", 825000],
  ]);
});

test("intel_pstate's range is a platform", async () => {
  const policy = "/sys/devices/system/cpu/cpufreq/policy0";
  const { arch, cpus, domains } = await energyOf(
    `${policy}/scaling_driver:intel_pstate\n${policy}/cpuinfo_min_freq:800000\n${policy}/cpuinfo_max_freq:1000000\n`,
  );
  expect({ arch, cpus }).toMatchObject({ arch: "x86", cpus: [{ id: 0, capacity: null }] });
  expect(domains[0].states.map(({ frequencyKHz }) => frequencyKHz)).toEqual([800000, 900000, 1000000]);
});

test("policies with a range share a line, in the report and in a diff", async () => {
  const machine = (highestKHz: number) =>
    [0, 1, 2]
      .map(
        (id) =>
          `policy${id}/scaling_driver:intel_pstate\npolicy${id}/cpuinfo_min_freq:800000\npolicy${id}/cpuinfo_max_freq:${highestKHz}\n`,
      )
      .join("");
  const { kwatt } = project({ a: machine(3400000), b: machine(2000000) });
  expect((await kwatt("energy", "a")).stdout).toMatch(/^CPUs 0-2: .*intel_pstate, 800 MHz to 3.4 GHz$/m);
  expect((await kwatt("diff", "a", "b")).stdout).toBe("CPUs 0-2: highest frequency 3400000 → 2000000 kHz\n");
});

const shells = [["sh"], ["busybox", "sh"]].filter(
  ([program, ...rest]) => spawnSync(program, [...rest, "-c", ":"]).status === 0,
);

test.each(shells)("the script, piped into %s, gives back the files that it finds", async (program, ...rest) => {
  const lines = clean.split("\n").filter((line) => line.startsWith("/"));
  const files = Object.fromEntries(
    lines.map((line) => /^(.*):(.*)$/.exec(line) ?? []).map(([, path, value]) => [`the root${path}`, `${value}\n`]),
  );
  const opp = "sys/kernel/debug/opp/cpu0/opp:500000000/supply-0/u_volt_target";
  const board = project({
    ...files,
    [`the root/${opp}`]: "800000\n",
    "the root/sys/firmware/devicetree/base/compatible": "a,b\0a,c\0",
  });
  symlinkSync("cpu0", board.path("the root/sys/kernel/debug/opp/cpu1"));
  const input = (await board.kwatt("capture")).stdout;
  const output = execFileSync(program, rest, {
    input,
    encoding: "utf8",
    env: { ...process.env, KWATT_ROOT: board.path("the root") },
  });
  const expected = [
    ...lines,
    `/${opp}:800000`,
    "/sys/firmware/devicetree/base/compatible:a,b a,c ",
    "# kwatt capture: 1",
  ];
  expect(output.trimEnd().split("\n").sort()).toEqual(expected.sort());
});
