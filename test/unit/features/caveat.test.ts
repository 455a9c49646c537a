/** The caveat for a kernel that was not compared goes wherever its figures go, once. */
import { describe, expect, test } from "vitest";
import { uriOf } from "../../support/lspClient";
import { panel } from "../../support/previewPanel";
import { shownBoard } from "../../support/shownBoard";
import { IN_HARDWARE, SMALL_BOARD, SOC, TRACE } from "../../support/smallBoard";

const timesIn = (text: string | undefined) =>
  text!.split(/kwatt\s+was\s+compared\s+with|is\s+not\s+modelled/).length - 1;

describe.each([
  ["6.9", 1],
  ["7.9", 1],
  ["7.3", 0],
])("Linux %s", (kernelVersion, times) => {
  test("in every tooltip and hover that has figures", () => {
    for (const soc of [SOC.replace("<800000>;", '<800000>; status = "disabled";'), IN_HARDWARE]) {
      const { service, path, hoverOn } = shownBoard(soc, { kernelVersion });
      const hints = service.hints(path("soc.dtsi")).filter(({ kind }) => !["units", "overrides"].includes(kind));
      expect(new Set(hints.map(({ kind }) => kind)).size).toBeGreaterThan(3);
      expect(hints.map(({ tooltip }) => timesIn(tooltip!()))).toEqual(hints.map(() => times));
      for (const text of ["cpus {", "cpu@0", "opp-table-1", "opp-2000000000", "opp-hz = /bits/ 64 <2000000000>"]) {
        expect([text, timesIn(hoverOn(text))]).toEqual([text, times]);
      }
    }
  });

  test("on the command line", async () => {
    const { kwatt, write } = shownBoard(SOC);
    write("out.txt", TRACE);
    for (const args of [
      ["energy", "board.dts"],
      ["energy", "board.dts", "--json"],
      ["diff", "board.dts", "board.dts"],
      ["simulate", "board.dts", "--duration", "0.1"],
      ["trace", "out.txt", "--board", "board.dts"],
    ]) {
      const { stdout, stderr } = await kwatt(...args, "--kernel-version", kernelVersion);
      expect([args, timesIn(stdout + stderr)]).toEqual([args, times]);
    }
  });

  test("on each tab of the preview, and in its exports", async () => {
    const { client, paramsOf, commit, path } = await panel({ ...SMALL_BOARD, "out.txt": TRACE }, { kernelVersion });
    commit();
    for (const tab of ["energy", "topology", "simulation", "changes", "trace"]) {
      const params = { ...paramsOf(tab), traceUri: uriOf(path("out.txt")) };
      const texts = [
        JSON.stringify(await client.request("kwatt/preview", params)),
        await client.request("kwatt/previewExport", { ...params, format: "text" }),
        await client.request("kwatt/previewExport", { ...params, format: "csv" }),
      ];
      expect([tab, ...texts.map(timesIn)]).toEqual([tab, times, times, times]);
    }
  });
});
