/** One answer: hints, lenses, the preview, `energy` and `check` give each board the same verdicts. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { energyReportJson, energyReportText } from "../../server/src/features/energy/report";
import { treeFacts } from "../../server/src/platform/treeFacts";
import { boardChoiceKey } from "../../server/src/workspace/boards";
import { newService } from "../support/project";
import { everything, kernelTrees, sample } from "./support/trees";

/** The rules whose errors and warnings say that a policy does not start, or that a zone is never created. */
const STOPS_POLICY =
  /^(cpufreq-driver-fails|cpu-without-clock|cpu-supply-disabled|freq-domain-(clocks|index|provider))$/;
const STOPS_ZONE = /^thermal-zone-name$/;
const EAS_WORDS = { works: "EAS runs", fails: "EAS does not run", unknown: "EAS may run" };
const EAS_HINTS = { works: /^EAS runs/, fails: /^no EAS/, unknown: /^EAS unknown/ };
const TONES = { works: "good", partly: "bad", fails: "bad", unknown: "unknown" };

function boardsOf(root: string) {
  return ["arm64", "arm", "riscv"]
    .map((arch) => join(root, "arch", arch, "boot/dts"))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))))
    .filter((path) => path.endsWith(".dts"))
    .sort();
}

async function noticesOf(service, boardPath: string, tab: string) {
  const host = { system: async () => service.boards.system(boardPath), locate: () => undefined };
  const { view } = await service.boards.previewTab({ tab, boardPath }, host);
  return view.blocks.flatMap((block) => (block.kind === "notices" ? block.notices : []));
}

async function expectOneAnswer(service, path: string) {
  const report = service.boards.energy({ path, name: path });
  const { verdicts, eas, domains, cpus } = energyReportJson(report, String) as ReturnType<typeof JSON.parse>;
  if (cpus.length === 0) return;
  const policies = domains.filter((domain) => domain.cpus.length > 0);
  const started = policies.filter(({ whyNotStarted }) => !whyNotStarted);
  const { status: cpufreq } = verdicts.cpufreq;

  // energy
  expect(eas.running).toBe({ works: true, fails: false, unknown: null }[verdicts.eas.status]);
  expect(energyReportText(report, String)).toContain(EAS_WORDS[verdicts.eas.status]);
  if (cpufreq !== "unknown") expect(started.length === 0).toBe(cpufreq === "fails");
  if (verdicts.energyModel.status === "fails") expect(policies.filter(({ energyModel }) => energyModel)).toEqual([]);
  if (verdicts.eas.status === "works") expect(verdicts.energyModel.status).toBe("works");

  // The lens at the top of the board, and the hint on /cpus
  const { title } = service.lenses(path).find(({ span }) => span.start === 0);
  expect(/no cpufreq|cpufreq will not start|has no OPPs/.test(title)).toBe(cpufreq === "fails");
  if (cpus.length > 1) {
    expect(title).toContain(EAS_WORDS[verdicts.eas.status]);
    const home = report.platform.tree.root.child("cpus").blocks[0].nameSpan.file.path;
    // A board that includes another board's .dts is not shown in that file.
    if (home === path || home.endsWith(".dtsi")) {
      service.workspace.choose(boardChoiceKey(home), path);
      expect(service.hints(home).find(({ kind }) => kind === "eas").label).toMatch(EAS_HINTS[verdicts.eas.status]);
    }
  }

  // The preview
  expect((await noticesOf(service, path, "energy")).map(({ text }) => text).join("\n")).toContain(
    EAS_WORDS[verdicts.eas.status],
  );
  const topology = await noticesOf(service, path, "topology");
  expect(topology.slice(0, 6).map(({ tone }) => tone)).toEqual(
    Object.values<{ status: string }>(verdicts).map(({ status }) => TONES[status]),
  );
  const { supportsEas, notes } = service.simulations.subject(path, report.system.platform).board;
  if (supportsEas && started.length === policies.length) expect(eas.running).toBe(true);
  if (eas.running) expect(notes.join("\n")).not.toContain("EAS may run");

  // check
  const findings = service.findings(path);
  const serious = findings.filter(({ severity }) => severity === "error" || severity === "warning");
  if (serious.some(({ code }) => STOPS_POLICY.test(code))) expect(["fails", "partly"]).toContain(cpufreq);
  if (serious.some(({ code }) => STOPS_ZONE.test(code))) expect(["fails", "partly"]).toContain(verdicts.thermal.status);
  if (findings.some(({ code }) => code === "eas-blocked")) expect(eas.running).toBe(false);
  if (started.length < policies.length)
    expect(findings.map(({ message }) => message).join("\n")).toMatch(/does not start|no (cpufreq )?policy/);
}

describe.each(kernelTrees())("Linux $series", ({ root, series }) => {
  const timeout = everything ? 3_600_000 : undefined;
  const boards = sample(boardsOf(root), series === "7.3" ? 60 : 15);

  test("every way of showing a board gives the same verdicts", { timeout }, async () => {
    const service = newService();
    const disagreements = [];
    for (const path of boards) {
      await expectOneAnswer(service, path).catch(({ message }) => disagreements.push(`${path}: ${message}`));
    }
    expect(disagreements).toEqual([]);
  });

  test.runIf(series === "7.3")("the built-in lists choose the same driver as the tree's own", { timeout }, () => {
    const service = newService();
    const differing = boards.filter((path) => {
      const { tree, arch, kernel, cpufreqDriver, vendorKernel } = service.boards.open({ path, name: path });
      return treeFacts(tree!, { arch, version: kernel.version, vendorKernel }).cpufreqDriver?.id !== cpufreqDriver?.id;
    });
    expect(differing).toEqual([]);
  });

  // From each driver's source. The Cubox-i's frequencies are also those that real boards show.
  test.runIf(series !== "6.1").each([
    ["arm64/boot/dts/mediatek/mt8186-evb.dts", "mtk-cpufreq", "fails"],
    ["arm64/boot/dts/mediatek/mt8183-evb.dts", "mtk-cpufreq", "works"],
    ["arm64/boot/dts/freescale/imx8mq-pico-pi.dts", "cpufreq-dt", "fails"],
    ["arm64/boot/dts/freescale/imx8mq.dtsi", "cpufreq-dt", "works"],
    ["arm64/boot/dts/freescale/fsl-ls1088a-rdb.dts", "qoriq_cpufreq", "works"],
    ["arm64/boot/dts/broadcom/bcm2711-rpi-4-b.dts", "cpufreq-dt", "works"],
    ["arm64/boot/dts/marvell/armada-3720-espressobin.dts", "cpufreq-dt", "works"],
    ["arm64/boot/dts/nvidia/tegra234-p3737-0000+p3701-0000.dts", "tegra194", "works"],
    ["arm/boot/dts/marvell/kirkwood-sheevaplug.dts", "kirkwood-cpufreq", "works"],
    ["arm/boot/dts/nxp/imx/imx6q-cubox-i.dts", "imx6q-cpufreq", "works", [396000, 792000, 996000]],
  ])("%s has %s, which %s", (name, driver, status, frequencies = undefined) => {
    const path = join(root, "arch", name);
    const { platform, verdicts } = newService().boards.energy({ path, name });
    expect([platform.domains[0].driver, verdicts[0].status]).toEqual([driver, status]);
    if (frequencies) expect(platform.domains[0].states.map(({ frequencyKHz }) => frequencyKHz)).toEqual(frequencies);
  });
});
