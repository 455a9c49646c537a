/** The manual's picture of the power view. Unlike the others it needs a kernel tree, so it has a window of its own. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { launchWorkbench } from "../test/editor/support/workbench";
import { kernelTrees } from "../test/kernel/support/trees";

export async function takePowerViewImage(path: string) {
  const { root } = kernelTrees().at(-1)!;
  const board = join(root, "arch/arm64/boot/dts/rockchip/rk3399-rockpro64.dts");
  const workbench = await launchWorkbench({
    folder: root,
    size: { width: 1280, height: 640 },
    settings: { "kwatt.board": board, "breadcrumbs.enabled": false },
  });
  const { page } = workbench;
  const row = (text: RegExp) => page.getByRole("treeitem").filter({ hasText: text }).first();
  try {
    await workbench.load();
    await workbench.open("arch/arm64/configs/defconfig");
    await workbench.command("kwatt: Show Power Options");
    await row(/^CPU idle/).click();
    // Drags the edge of the side bar.
    await page.mouse.move(348, 500);
    await page.mouse.down();
    await page.mouse.move(660, 500);
    await page.mouse.up();
    await row(/CPU_IDLE_GOV_TEO/).waitFor();
    await row(/^ARM CPU Idle Drivers/).click();
    await row(/· ARM_PSCI_CPUIDLE$/)
      .getByText("PSCI CPU idle Driver")
      .click();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(3000);
    await workbench.screenshot(path);
    execFileSync("pngquant", ["--force", "--strip", "--nofs", "--output", path, "128", path]);
  } finally {
    await workbench.close();
  }
}
