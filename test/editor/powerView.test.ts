import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { toyKernel } from "../support/toyKernel";
import { scratchFolder } from "./support/product";
import { launchWorkbench } from "./support/workbench";

const DEFCONFIG = "arch/arm64/configs/defconfig";

test("the power view turns on a feature, changes options, searches, and each change is one undo", async () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries({ ...toyKernel(), [DEFCONFIG]: "CONFIG_BUS=y\nCONFIG_PM_DEBUG=y\n" })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const workbench = await launchWorkbench({ folder, settings: { "editor.codeLens": false } });
  onTestFinished(workbench.close);
  const { page } = workbench;
  const row = (text: RegExp) => page.getByRole("treeitem").filter({ hasText: text });
  const offered = (text: string) => page.locator(".quick-input-widget .monaco-list-row", { hasText: text }).first();
  const settings = async () => {
    const lines = await page
      .locator(".view-line")
      .evaluateAll((all: HTMLElement[]) =>
        all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent),
      );
    return lines.filter(Boolean).join(" ").replaceAll("CONFIG_", "");
  };
  await workbench.load();
  await workbench.open(DEFCONFIG);
  await workbench.command("kwatt: Show Power Options");

  await row(/Energy Aware Scheduling.*off: ENERGY_MODEL/).hover();
  await row(/Energy Aware Scheduling/)
    .getByRole("button", { name: "Turn On" })
    .click();
  await offered("CPU_FREQ_GOV_SCHEDUTIL: n → y").waitFor();
  expect(await settings()).toBe("BUS=y PM_DEBUG=y");
  await offered("Apply").click();
  await expect.poll(settings).toBe("SMP=y BUS=y PM_DEBUG=y CPU_FREQ=y CPU_FREQ_DEFAULT_GOV_SCHEDUTIL=y ENERGY_MODEL=y");
  await row(/Energy Aware Scheduling.*on: /).waitFor();
  await page.keyboard.press("Control+Z");
  await expect.poll(settings).toBe("BUS=y PM_DEBUG=y");
  await row(/Energy Aware Scheduling.*off: /).waitFor();

  // An option with no side effects changes at once, and one that is back at its default loses its line.
  await row(/^Suspend and device power/).click();
  await row(/Debugging.*y · set · PM_DEBUG/)
    .getByRole("checkbox")
    .click();
  await expect.poll(settings).toBe("BUS=y");
  await row(/Debugging.*n · default/).waitFor();

  // A change that is not confirmed leaves the box as it was.
  const hibernation = row(/Hibernation.*n · blocked/).getByRole("checkbox");
  await hibernation.click();
  await offered("CONFIG_SWAP=y").waitFor();
  await page.keyboard.press("Escape");
  await expect.poll(() => hibernation.getAttribute("aria-checked")).toBe("false");

  await workbench.command("kwatt: Search Config Options...");
  await page.getByPlaceholder("Search all config options").waitFor();
  await workbench.pick("most cpus", "8 · default · NR_CPUS");
  await page.locator(".quick-input-title", { hasText: "CONFIG_NR_CPUS" }).waitFor();
  await page.locator(".quick-input-widget input[type=text]").fill("16");
  await page.keyboard.press("Enter");
  await expect.poll(settings).toBe("NR_CPUS=16 BUS=y");
});
