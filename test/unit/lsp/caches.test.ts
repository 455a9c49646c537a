import { mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Service } from "../../../server/src/features/service";
import { Jobs } from "../../../server/src/lsp/jobs";
import { connect, uriOf } from "../../support/lspClient";
import { kernelTreeFiles, project } from "../../support/project";
import { BOARD, SOC } from "../../support/smallBoard";

const ARCHES = ["arm", "arm64", "riscv", "x86"];
const PATIENCE = { timeout: 60_000, interval: 20 };

function spyOn(prototype: object, method: string) {
  const spy = vi.spyOn(prototype, method);
  onTestFinished(() => spy.mockRestore());
  return spy.mock.calls;
}

/** Waits until no document has been analysed for a while. */
async function quiet(analyses: unknown[]) {
  for (let seen = -1, rounds = 0; seen !== analyses.length; await sleep(400)) {
    seen = analyses.length;
    expect(rounds++, "the server goes idle").toBeLessThan(100);
  }
}

/** Three trees, with files of every kind that need more indexes than any cache keeps by count. */
function threeTrees() {
  const files: Record<string, string> = {};
  const opened: string[] = [];
  for (const version of ["6.1", "6.12", "7.3"]) {
    const add = (name: string, text: string, isOpen = true) => {
      files[`${version}/${name}`] = text;
      if (isOpen) opened.push(`${version}/${name}`);
    };
    for (const [name, text] of Object.entries(kernelTreeFiles(version))) add(name, text as string, false);
    add("Kconfig", 'source "arch/$(SRCARCH)/Kconfig"\nconfig NAP\n\tbool "Nap"\n');
    for (const arch of ARCHES) {
      add(`arch/${arch}/Kconfig`, "config CORE\n\tdef_bool y\n");
      for (const n of [1, 2, 3]) add(`arch/${arch}/configs/b${n}_defconfig`, "CONFIG_NAP=y\n");
    }
    for (let n = 0; n < 14; n++) {
      add(`arch/arm64/boot/dts/v${n}/soc.dtsi`, SOC);
      add(`arch/arm64/boot/dts/v${n}/board.dts`, BOARD, n === 0);
    }
    add("Documentation/ABI/testing/sysfs-nap", "What:\t/sys/nap\nDate:\t2024\nContact:\tx\nDescription:\tNaps.\n");
    add("tune.sh", "#!/bin/sh\necho 1 > /sys/power/pm_async\n");
    add("cmdline.txt", "cpuidle.off=1\n");
  }
  return { files, opened };
}

test("with a hundred files open, each gets its diagnostics, no index is built twice, and the server goes idle", async () => {
  const { files, opened } = threeTrees();
  const { path, root, write } = project(files);
  const [analyses, indexes] = [spyOn(Service.prototype, "findings"), spyOn(Jobs.prototype, "index")];
  const client = await connect({ params: { rootUri: uriOf(root) } });
  expect(opened.length).toBeGreaterThanOrEqual(100);
  await Promise.all(opened.map((name) => client.open(uriOf(path(name)), files[name])));
  const lacking = () => opened.filter((name) => client.published(uriOf(path(name))).length === 0);
  await expect.poll(lacking, PATIENCE).toEqual([]);
  await quiet(analyses);
  const built = (title: string) => indexes.filter(([other]) => other === title).length;
  expect(built("Reading Kconfig")).toBe(3 * ARCHES.length);
  // One folder of each tree has its board open, and needs no search.
  expect(built("Finding boards")).toBe(3 * 13);

  const [analysed, indexed] = [analyses.length, indexes.length];
  const board = "6.1/arch/arm64/boot/dts/v5/board.dts";
  write(board, `${BOARD}/* A comment. */\n`);
  await client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uriOf(path(board)), type: 2 }] });
  await quiet(analyses);
  expect(analyses.slice(analysed)).toEqual([[path("6.1/arch/arm64/boot/dts/v5/soc.dtsi")]]);
  expect(indexes).toHaveLength(indexed);
}, 120_000);

const boardWith = (include: string, coefficient: number, rest = "") =>
  `/dts-v1/;\n#include "${include}"\n&little { dynamic-power-coefficient = <${coefficient}>; };\n${rest}`;
const SOURCES = {
  "a.dts": [boardWith("soc.dtsi", 100), boardWith("other.dtsi", 100), boardWith("link.dtsi", 150)],
  "b.dts": [boardWith("soc.dtsi", 300), boardWith("middle.dtsi", 300), "/dts-v1/;\n/ { };\n"],
  "sub/c.dts": [boardWith("../soc.dtsi", 900), boardWith("../other.dtsi", 50, "&gone { };\n")],
  "middle.dtsi": ['#include "soc.dtsi"\n', '#include "other.dtsi"\n'],
  "other.dtsi": [SOC, SOC.replace("<800000>", "<700000>")],
  Kconfig: ['source "kernel/Kconfig"\n', 'config NAP\n\tbool "Nap"\n'],
  "kernel/Kconfig": ['config NAP\n\tbool "Nap"\n', 'config NAP\n\tbool "Nap"\n\tdepends on n\n'],
};
const WATCHED = { "soc.dtsi": SOC, "arch/arm/configs/a_defconfig": "CONFIG_NAP=y\n" };

test.for([1, 2, 3, 4])(
  "after files are made, changed, closed and deleted, the editor shows what a fresh server does (seed %i)",
  { timeout: 120_000 },
  async (seed) => {
    const random = (below: number) => ((seed = (seed * 1103515245 + 12345) % 2 ** 31) >> 8) % below;
    const first = Object.fromEntries(Object.entries(SOURCES).map(([name, [text]]) => [name, text]));
    const { path, root } = project({ ...kernelTreeFiles(), "arch/arm/Kconfig": "", ...first, ...WATCHED });
    const buffers = new Map<string, string>(Object.entries(WATCHED));
    const start = async () => {
      const client = await connect({ params: { rootUri: uriOf(root) } });
      for (const [name, text] of buffers) await client.open(uriOf(path(name)), text);
      return client;
    };
    const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
    const shownBy = (client) =>
      Promise.all(
        [...buffers.keys()].map(async (name) => {
          const uri = uriOf(path(name));
          const hints = (await client.ask("inlayHint", uri, { range })).map(({ label }) => label);
          return { name, hints, diagnostics: client.published(uri).at(-1)?.diagnostics };
        }),
      );
    const client = await start();
    const onDisk = async (name: string, change: () => void) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      rmSync(path(name), { force: true });
      change();
      const changes = [name, "link.dtsi"].map((changed) => ({ uri: uriOf(path(changed)), type: 2 }));
      await client.notify("workspace/didChangeWatchedFiles", { changes });
    };

    const steps: string[] = [];
    while (steps.length < 12) {
      const [name, texts] = Object.entries(SOURCES)[random(Object.keys(SOURCES).length)];
      const [uri, text] = [uriOf(path(name)), texts[random(texts.length)]];
      const action = ["write", "write", "delete", "type", "close", "link"][random(6)];
      steps.push(`${action} ${name}`);
      if (action === "write") await onDisk(name, () => writeFileSync(path(name), text));
      if (action === "delete") await onDisk(name, () => {});
      if (action === "link")
        await onDisk("link.dtsi", () => symlinkSync(["soc.dtsi", "other.dtsi"][random(2)], path("link.dtsi")));
      if (action === "close" && buffers.delete(name)) await client.close(uri);
      if (action === "type") {
        await (buffers.has(name) ? client.change(uri, text) : client.open(uri, text));
        buffers.set(name, text);
      }
      const fresh = await start();
      await vi.waitFor(
        async () => {
          const expected = await shownBy(fresh);
          expect(expected.every(({ diagnostics }) => diagnostics)).toBe(true);
          expect(await shownBy(client), steps.join(", ")).toEqual(expected);
        },
        { timeout: 20_000, interval: 20 },
      );
      fresh.input.end();
    }
  },
);

test("a .dtsi moves to another board when its own stops including it", async () => {
  const { path, write } = project({ "soc.dtsi": SOC, "a.dts": boardWith("soc.dtsi", 100), "b.dts": "/dts-v1/;\n" });
  const client = await connect();
  const uri = uriOf(path("soc.dtsi"));
  const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
  const hints = async () => JSON.stringify(await client.ask("inlayHint", uri, { range }));
  await client.open(uri, SOC);
  expect(await hints()).toContain(" 32 mW");
  write("a.dts", "/dts-v1/;\n");
  write("b.dts", boardWith("soc.dtsi", 300));
  await expect.poll(hints, PATIENCE).toContain(" 96 mW");
}, 120_000);
