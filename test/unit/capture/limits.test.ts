import { expect, test } from "vitest";
import { project } from "../../support/project";
import { qualcommBoard } from "./qualcommBoard";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const range = (id: number) =>
  `policy${id}/scaling_driver:intel_pstate\npolicy${id}/cpuinfo_min_freq:100000\npolicy${id}/cpuinfo_max_freq:25000000`;

test.each([
  ["lines", "\n".repeat(500_001)],
  ["folders", lines(150_001, (id) => `${id}/a:1`)],
  ["CPUs", "cpu99999999999/cpu_capacity:1"],
  ["CPUs", "policy0/related_cpus:0-4000000000"],
  ["states in one domain", lines(1001, (kHz) => `cpu0/ps:${kHz}/power:1`)],
  ["states in one domain", lines(1001, () => "0x4004001e 0x00000258")],
  ["states", lines(500, range)],
  ["domains", lines(8193, (id) => `d${id}/ps:1/power:1`)],
  ["CPUs and frequencies in its lists", lines(30, (id) => `d${id}/cpus:0-8191\nd${id}/ps:1/power:1`)],
])("too many %s", async (things, text) => {
  const { kwatt } = project({ "a.capture": text, "b.dts": qualcommBoard() });
  const why = `a.capture has more ${things} than a capture's limit of `;
  expect(await kwatt("energy", "a.capture")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(why) });
  // The board is still shown, without it.
  expect(await kwatt("energy", "b.dts", "--capture", "a.capture")).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining(why),
  });
});

test("a huge line is named, and the rest is read", async () => {
  const { kwatt } = project({ a: `cpu0/cpu_capacity:1024\n${"a:/".repeat(6000)}\ncpu1/cpu_capacity:512\n` });
  const { cpus, notes } = JSON.parse((await kwatt("energy", "a", "--json")).stdout);
  expect(cpus.map(({ capacity }) => capacity)).toEqual([1024, 512]);
  expect(notes.join()).toMatch(/such as line 2, are skipped/);
});

test("a trace's events for a CPU past the limit are named", async () => {
  const event = (cpu: number) => ` a-0 [000] 1.000001: cpu_idle: state=1 cpu_id=${cpu}\n`;
  const { kwatt } = project({ only: event(4e9), some: event(0) + event(8192) });
  expect(await kwatt("trace", "only")).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/CPU 4000000000, past the limit/),
  });
  expect((await kwatt("trace", "some")).stdout).toMatch(/Idle events +1\n[^]*left out, such as one for CPU 8192/);
});
