/** `kwatt trace` on a generated 200 MB trace, in a process of its own. */
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { figure, measureCommand, printTable } from "./measure";

const CPUS = 8;

export function measureTrace(root: string) {
  const board = join(root, "arch/arm64/boot/dts/rockchip/rk3588-rock-5b.dts");
  const folder = mkdtempSync(join(tmpdir(), "kwatt-bench-"));
  const path = join(folder, "trace.txt");
  const rows = [["Size", "Idle events", "Time", "Peak memory"]];
  try {
    for (const megabytes of [20, 200]) {
      const idleEvents = writeTrace(path, (bytes) => bytes >= megabytes * 1e6);
      const { stdout, ms, peakMB } = measureCommand(["trace", path, "--board", board, "--json"]);
      if (JSON.parse(stdout).events.cpuIdle !== idleEvents) throw new Error("kwatt trace did not count every event.");
      rows.push([`${megabytes} MB`, `${idleEvents}`, figure(ms, "ms"), figure(peakMB, "MB")]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  printTable("Traces", rows);
}

/** Each CPU in turn wakes, runs a task, changes frequency and sleeps. Returns the number of `cpu_idle` events. */
export function writeTrace(path: string, isEnough: (bytes: number, events: number) => boolean) {
  const file = openSync(path, "w");
  let [written, rounds, nowUs] = [0, 0, 0];
  while (!isEnough(written, 4 * rounds)) {
    const lines = Array.from({ length: 1000 }, () => {
      const cpu = rounds++ % CPUS;
      const events = [
        `cpu_idle: state=4294967295 cpu_id=${cpu}`,
        `sched_switch: prev_comm=swapper prev_pid=0 prev_prio=120 prev_state=R ==> next_comm=task next_pid=${41 + (rounds % 40)}`,
        `cpu_frequency: state=${[1200000, 1416000, 1608000][rounds % 3]} cpu_id=${cpu}`,
        `cpu_idle: state=${rounds % 2} cpu_id=${cpu}`,
      ];
      return events.map(
        (event) => `          <idle>-0       [00${cpu}] d..1. ${((nowUs += 37) / 1e6).toFixed(6)}: ${event}\n`,
      );
    });
    written += writeSync(file, lines.flat().join(""));
  }
  closeSync(file);
  return 2 * rounds;
}
