import { expect, test } from "vitest";
import { uriOf } from "../../support/lspClient";
import { panel } from "../../support/previewPanel";
import { project } from "../../support/project";

const POLICY = "/sys/devices/system/cpu/cpufreq/policy0";
const MODEL = "/sys/kernel/debug/energy_model/cpu0";

async function run(command: string, text: string, name = "out.txt") {
  const { stdout, stderr } = await project({ [name]: text }).kwatt(command, name, "--json");
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const frequenciesOf = ({ states }) => states.map(({ frequencyKHz }) => frequencyKHz);

const FREQUENCY_INFO = `analyzing CPU 0:
  driver: cpufreq-dt
  CPUs which run at the same hardware frequency: 0 1
  maximum transition latency: 40.0 us
  hardware limits: 408 MHz - 1.42 GHz
  available frequency steps:  408 MHz, 1.01 GHz, 1.42 GHz
  current policy: frequency should be within 408 MHz and 1.42 GHz.
                  The governor "schedutil" may decide which speed to use
`;

test.each([" ", "\u00a0"])("cpupower frequency-info, with %j for spaces", async (space) => {
  const { domains, notes } = await run("energy", FREQUENCY_INFO.replace(/(?<=Hz,|run) /g, space));
  expect(domains).toMatchObject([{ cpus: [0, 1], driver: "cpufreq-dt" }]);
  expect(frequenciesOf(domains[0])).toEqual([408_000, 1_010_000, 1_420_000]);
  expect(notes.join()).toContain("rounds frequencies");
});

test("cpupower's rounding is not a difference from the exact frequencies", async () => {
  const exact = (list: string) => `${POLICY}/related_cpus:0 1\n${POLICY}/scaling_available_frequencies:${list}\n`;
  const { kwatt } = project({
    "info.txt": FREQUENCY_INFO,
    "same.capture": exact("408000 1008000 1416000"),
    "other.capture": exact("408000 1008000 1404000"),
  });
  const differences = async (name: string) =>
    JSON.parse((await kwatt("diff", "info.txt", name, "--json")).stdout).differences;
  expect(await differences("same.capture")).toEqual([]);
  expect(await differences("other.capture")).toHaveLength(2);
});

test("cpupower idle-info, whose older versions leave the residency out", async () => {
  const { cpus } = await run(
    "energy",
    `CPUidle driver: intel_idle
CPUidle governor: menu
analyzing CPU 0:

Number of idle states: 2
Available idle states: POLL C6
POLL:
Flags/Description: CPUIDLE CORE POLL IDLE
Latency: 0
Residency: 0
Usage: 12345678
C6 (DISABLED) :
Flags/Description: MWAIT 0x20
Latency: 85
`,
  );
  expect(cpus[0].idleStates).toEqual([
    { name: "POLL", latencyUs: 0, residencyUs: 0 },
    { name: "C6", latencyUs: 85, residencyUs: null },
  ]);
});

test.each([
  ["out.txt", `${POLICY}/stats/time_in_state:408000 300\n${POLICY}/stats/time_in_state:600000 100\n`],
  ["out.txt", `$ cat ${POLICY}/stats/time_in_state\n408000 300\n600000 100\n$ ls\n1 2\n`],
  ["time_in_state", "408000 300\n600000 100\n"],
])("time_in_state in %s", async (name, text) => {
  const { domains, notes } = await run("energy", text, name);
  expect(frequenciesOf(domains[0])).toEqual([408_000, 600_000]);
  expect(notes).toContain("In 4 s, CPU 0 spent 75.0% at 408 MHz, 25.0% at 600 MHz.");
});

test.each([
  `# cat ${MODEL}/cpus\n0-3`,
  `root@board:${MODEL}# cat missing cpus\ncat: missing: No such file or directory\n0-3`,
  `==> ${MODEL}/cpus <==\n0-3\nsome remark`,
])("a value on the line after %j", async (text) => {
  const { domains } = await run("energy", `${text}\n${MODEL}/ps:500000/power:500000\n`);
  expect(domains[0].cpus).toEqual([0, 1, 2, 3]);
});

test("the levels of Intel's artificial Energy Model are not frequencies", async () => {
  const policy = ["scaling_driver:intel_cpufreq", "cpuinfo_min_freq:400000", "cpuinfo_max_freq:600000"];
  const model = ["flags:0x4", "ps:2/cost:4", "ps:2/performance:409", "ps:2/power:64000000"];
  const lines = [...policy.map((line) => `${POLICY}/${line}`), ...model.map((line) => `${MODEL}/${line}`)];
  const { domains, notes } = await run("energy", lines.join("\n"));
  expect(frequenciesOf(domains[0])).toEqual([400_000, 500_000, 600_000]);
  expect(domains[0]).toMatchObject({ energyModel: true, states: Array(3).fill({ powerMicrowatts: null }) });
  expect(notes).toContain("The cost on CPU 0 is 4 up to capacity 409.");
});

test.each([
  ["[000] 100.000000:          ", "[000] 100.010000: (+10000) "],
  ["0d..1 100.000000: ", "0d..1 100.010000: (+10000) "],
  ["0d..1.    5us!: ", "0d..1. 10005us : "],
])("a trace whose lines start with %j", async (first, second) => {
  const text = `<idle>-0 ${first}cpu_idle: state=0 cpu_id=0\n<idle>-0 ${second}cpu_idle: state=4294967295 cpu_id=0\n`;
  expect((await run("trace", text)).cpus[0].idleStates[0]).toMatchObject({ usage: 1, timeUs: 10_000 });
});

test("a residency that was not pasted is unknown in the diagram and its export too", async () => {
  const { client, paramsOf, path } = await panel({
    "out.txt":
      "CPUidle driver: intel_idle\nanalyzing CPU 0:\n\nAvailable idle states: C6\nC6:\nFlags/Description: MWAIT 0x20\nLatency: 85\n",
  });
  const params = { ...paramsOf("topology"), boardUri: uriOf(path("out.txt")) };
  const { view } = await client.request("kwatt/preview", params);
  const { bands } = view.blocks.find(({ kind }) => kind === "topology");
  expect(bands.at(-1).rows).toMatchObject([[{ label: "C6", detail: "residency unknown" }]]);
  expect(await client.request("kwatt/previewExport", { ...params, format: "csv" })).toContain(",C6,85,,");
});
