import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { commitText } from "../../../server/src/features/preview/report";
import { uriOf } from "../../support/lspClient";
import { panel } from "../../support/previewPanel";
import type { FileContents } from "../../support/project";
import { SMALL_BOARD } from "../../support/smallBoard";
import { TASK_TRACE, traceLine } from "../../support/smallTrace";

const MS = 1e6;

async function opened(files: FileContents, tab: string, run = {}) {
  const { client, paramsOf, path } = await panel(files);
  const workload = "w.json" in files ? { workload: uriOf(path("w.json")) } : {};
  const params = { ...paramsOf(tab, { run: { ...workload, ...run } }), traceUri: uriOf(path("t.txt")) };
  const { view } = await client.request("kwatt/preview", params);
  const timeline = view.blocks.find(({ kind }) => kind === "timeline");
  const lanes = timeline.groups.flatMap(({ lanes }) => lanes.map(({ name, shape }) => `${name} ${shape}`));
  const ask = (question: object, id = timeline.id) => client.request("kwatt/timeline", { id, question });
  const details = async (question: object) => {
    const { atNs, blocks } = await ask(question);
    return { atNs, blocks, text: commitText({ title: "", subtitle: "", blocks }).replace(/\s+/g, " ") };
  };
  const next = (lane: string, atNs: number, onlyMarks = true) =>
    details({ kind: "step", lane: lanes.indexOf(lane), atNs, direction: 1, onlyMarks });
  /** Every migration or change of the lane. */
  const walk = async (lane: string) => {
    const found = [];
    for (let step = await next(lane, -1); step.atNs !== undefined; step = await next(lane, step.atNs)) found.push(step);
    return found;
  };
  return { view, timeline, lanes, ask, details, next, walk };
}

describe("a trace", () => {
  const traced = (text = TASK_TRACE) => opened({ ...SMALL_BOARD, "t.txt": text }, "trace");

  test("has lanes with the board's OPPs on the axis, and opens on the whole of it", async () => {
    const { timeline, lanes } = await traced();
    expect(lanes).toEqual(["cpu0 tasks", "cpu1 tasks", "cpu0 frequency", "cpu1 frequency", "cpu0 idle", "cpu1 idle"]);
    expect(timeline.groups[1].lanes[1].ticks).toEqual([
      { height: 200, label: "2000" },
      { height: 100, label: "1000" },
    ]);
    expect(timeline.overview).toMatchObject({ fromNs: 0, toNs: 10 * MS });
  });

  test("a frame has the mean and the peak of a figure, and the share of a task", async () => {
    const { lanes } = await (await traced()).ask({ kind: "frame", fromNs: 0, toNs: 10 * MS, columns: 5 });
    expect(lanes[1].runs).toEqual([0, 0, 100, 1, 0, 200, 2, 0, 100, 3, -1, 0]);
    expect(lanes[3].runs).toEqual([0, 100, 100, 1, 150, 200, 2, 200, 200]);
    expect(lanes[0].marks).toEqual([4]);
  });

  test("a long stay is one box, and a short one is never lost", async () => {
    const { ask } = await traced(TASK_TRACE.replace("500.009000: sched_switch", "500.008001: sched_switch"));
    const { lanes } = await ask({ kind: "frame", fromNs: 0.3 * MS, toNs: 9.3 * MS, columns: 9 });
    expect(lanes[1].runs).toEqual([0, -1, 0, 1, 0, 200, 5, -1, 0]);
    expect(lanes[0].runs).toEqual([0, -1, 0, 7, 0, 20, 8, -1, 0]);
  });

  test("each lane is read at a time", async () => {
    const readings = await (await traced()).ask({ kind: "readings", atNs: 3 * MS });
    expect(readings).toEqual(["", "render-42, 4 ms", "500 MHz", "2 GHz", "cpu-sleep, 8 ms", "busy"]);
  });

  test("a range gives its energy and residencies", async () => {
    const { text } = await (await traced()).details({ kind: "range", fromNs: 2 * MS, toNs: 6 * MS });
    expect(text).toMatch(
      /From 2 ms to 6 ms.* Active energy 2.26 mJ .* 1 GHz 1 ms 25.0% 2 GHz 3 ms 75.0% .* render-42 3 ms/,
    );
  });

  test("a click takes the event within reach, and claims no reason that a trace lacks", async () => {
    const { details } = await traced();
    const click = (lane: number, atNs: number) => details({ kind: "event", lane, atNs, reachNs: MS / 10 });
    expect((await click(3, 2.95 * MS)).text).toMatch(
      /from 1 GHz to 2 GHz at 3 ms.*does not record.* 3 ms before 66\.7%.*968 mW/,
    );
    expect((await click(3, 2.8 * MS)).text).toMatch(/ran at 1 GHz from 0/);
    expect((await click(0, 7.95 * MS)).text).toMatch(/render-42 moved from cpu1 to cpu0 at 8 ms/);
    expect((await click(5, 7 * MS)).text).toMatch(/cpu1: cpu-sleep for 5 ms from 5 ms/);
  });

  test("temperature, devices, utilisation and overutilised stretches get lanes", async () => {
    const more = [
      "thermal_temperature: thermal_zone=big-thermal id=0 temp_prev=41000 temp=-1500",
      "devfreq_frequency: dev_name=ff9a0000.gpu       freq=400000000    prev_freq=200000000    load=71",
      "sched_pelt_cfs: cpu=1 path=/ load=597 runnable=590 util=333",
      "sched_pelt_cfs: cpu=1 path=/group load=5 runnable=5 util=5",
      "sched_overutilized: overutilized=1 span=0x3",
    ];
    const { lanes, ask } = await traced(more.map((event) => traceLine(0, 0, event)).join("") + TASK_TRACE);
    const readings = await ask({ kind: "readings", atNs: MS });
    expect(Object.fromEntries(lanes.map((lane, index) => [lane, readings[index]]))).toMatchObject({
      "big-thermal temperature": "-1.5 °C",
      "ff9a0000.gpu frequency": "400 MHz",
      "cpu1 utilisation": "333 of 1024",
      "Overutilised overutilised": "overutilised, 10 ms",
    });
  });

  test("a question that makes no sense gets no answer", async () => {
    const { ask } = await traced();
    expect(await ask({ kind: "readings", atNs: 0 }, "another")).toBeNull();
    expect(await ask({ kind: "frame", fromNs: 5, toNs: 5, columns: 9 })).toBeNull();
    expect(await ask({ kind: "event", lane: 99, atNs: 0, reachNs: 1 })).toBeNull();
    expect((await ask({ kind: "frame", fromNs: -9e99, toNs: 9e99, columns: 1e9 })).columns).toBeLessThan(10_000);
  });
});

describe("a simulation", () => {
  const example = Object.fromEntries(
    ["board.dts", "heron.dtsi"].map((name) => [name, readFileSync(`examples/${name}`)]),
  );
  const pinned = (run: number) => ({
    ...SMALL_BOARD,
    "w.json": JSON.stringify({ tasks: { t: { cpus: [1], run, timer: { ref: "t", period: 10_000 } } } }),
  });

  test("the whole run, selected, has the figures of the report", async () => {
    const tunables = { "state1.disable": 1 };
    const { view, timeline, details } = await opened(example, "simulation", { workload: "ramp", tunables });
    const { blocks } = await details({ kind: "range", fromNs: 0, toNs: timeline.durationNs });
    const energy = (all) =>
      all.flatMap(({ figures = [] }) => figures).find(({ label }) => label === "Active energy").value;
    // The report's times are whole microseconds, so shares and counts are compared.
    const rows = (all) =>
      all
        .flatMap(({ tables = [] }) => tables)
        .filter(({ header }) => header[2] === "Share")
        .flatMap(({ title, rows }) => rows.map(({ cells }) => [title, ...cells.toSpliced(1, 1)]));
    expect(energy(view.blocks)).toContain(energy(blocks));
    expect(rows(blocks).length).toBeGreaterThan(10);
    expect(rows(blocks)).toEqual(rows(view.blocks));
  });

  test("schedutil's figures lead to the frequency that it chose", async () => {
    const [, ...changes] = await (await opened(pinned(4000), "simulation")).walk("cpu1 frequency");
    expect(changes.length).toBeGreaterThan(0);
    for (const { text } of changes) {
      const [, toGHz, util, withHeadroom] = /to (\d) GHz at .* utilisation was (\d+), which is (\d+) with/
        .exec(text)!
        .map(Number);
      expect(withHeadroom).toBe(Math.floor(1.25 * util));
      // 1 GHz gives half of the capacity of 1024.
      expect(toGHz).toBe(withHeadroom > 512 ? 2 : 1);
    }
  });

  test("ondemand gives its load and its threshold, and a late task is marked", async () => {
    const { next } = await opened(pinned(15_000), "simulation", { cpufreq: "ondemand" });
    expect((await next("cpu1 frequency", 0)).text).toMatch(
      /to 2 GHz .*load of (9[6-9]|100)%.*is above.* up_threshold 95%/,
    );
    expect((await next("Missed periods missed", 0)).text).toMatch(/t missed a period at .* after the period had ended/);
  });

  test("a thermal limit is named", async () => {
    const run = { workload: "saturated", cpufreq: "performance", thermal: "step_wise", tunables: { start_mc: 99_000 } };
    const { lanes, walk } = await opened(example, "simulation", run);
    const changes = await walk(lanes.findLast((lane) => lane.endsWith("frequency")));
    expect(changes.at(-1)!.text).toMatch(/ to ([\d.]+ .Hz) at .* highest allowed frequency to \1/);
    expect(lanes).toContain("SoC temperature");
  });

  test("a thermal limit is not blamed for a change that schedutil had asked for", async () => {
    const run = { workload: "ramp", thermal: "step_wise", tunables: { start_mc: 86_000 } };
    const { lanes, walk } = await opened(example, "simulation", run);
    const changes = (await Promise.all(lanes.filter((lane) => lane.endsWith("frequency")).map(walk))).flat();
    // The limit is set at the start, while schedutil's first requests wait for its thread.
    const first = changes.filter(({ atNs }) => atNs > 0 && atNs < MS);
    expect(first.length).toBeGreaterThan(0);
    for (const { text } of first) expect(text).toContain("headroom");
  });

  test("EAS's candidates are listed, and the chosen one costs less than the previous", async () => {
    const { lanes, walk } = await opened(example, "simulation");
    const moves = (await Promise.all(lanes.filter((lane) => lane.endsWith("tasks")).map(walk))).flat();
    const tables = moves.flatMap(({ blocks }) => blocks.flatMap(({ tables = [] }) => tables));
    const energies = tables
      .map(({ rows }) =>
        ["chosen", "previous"].map((remark) => Number(rows.find(({ cells }) => cells[4] === remark)?.cells[3])),
      )
      .filter((pair) => pair.every(Number.isFinite));
    expect(energies.length).toBeGreaterThan(0);
    for (const [chosen, previous] of energies) expect(chosen).toBeLessThan(previous);
  });
});
