/** `npm run docs:images`: retakes the manual's pictures in a real VS Code, on the example board. */
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import packExtension from "../test/editor/support/product";
import { launchWorkbench } from "../test/editor/support/workbench";
import { takePowerViewImage } from "./powerViewImage";

const SETTLE_MS = 2000;

packExtension();
mkdirSync("docs/images", { recursive: true });
const workbench = await launchWorkbench({
  size: { width: 940, height: 760 },
  scale: 1.5,
  settings: {
    "workbench.activityBar.location": "hidden",
    "window.menuBarVisibility": "hidden",
    "breadcrumbs.enabled": false,
    "editor.stickyScroll.enabled": false,
    "editor.fontSize": 13,
    "editor.hover.above": false,
    "editor.occurrencesHighlight": "off",
  },
});
const { page, panel } = workbench;

async function take(name: string) {
  const path = `docs/images/${name}.png`;
  await page.waitForTimeout(SETTLE_MS);
  await workbench.screenshot(path);
  execFileSync("pngquant", ["--force", "--strip", "--nofs", "--output", path, "64", path]);
  console.log(path);
}

try {
  await workbench.load();
  await workbench.command("View: Close Primary Side Bar");
  await workbench.open("board.dts");
  await workbench
    .lines(/capacity\s\d+/)
    .first()
    .waitFor();

  for (let line = 0; line < 9; line++) await page.keyboard.press("Control+ArrowDown");
  await workbench.find("opp-1608000000");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowLeft");
  await workbench.command("Show or Focus Hover");
  await page.locator(".monaco-hover table").first().waitFor();
  await take("hints");

  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 1600, height: 800 });
  await workbench.command("kwatt: Open Energy Preview");
  await panel.getByRole("group", { name: "Cost against capacity" }).waitFor();

  await take("preview");

  await panel.getByRole("tab", { name: "Simulation" }).click();
  await panel.locator(".timeline").waitFor();
  await panel
    .locator(".figures")
    .evaluate((figures) => figures.ownerDocument.defaultView.scrollBy(0, figures.getBoundingClientRect().top - 44));
  await take("simulation");

  await workbench.command("View: Toggle Maximize Editor Group");
  await page.setViewportSize({ width: 940, height: 860 });
  await panel.getByLabel("Workload").selectOption("ui");
  await panel.locator(".timeline").getByText("compositor").first().waitFor();
  await panel.getByRole("application", { name: "Timeline" }).focus();
  const lanes = await panel.locator(".lanes > g > g > text").allTextContents();
  const keys = [...Array(lanes.indexOf("cpu0-3")).fill("ArrowDown"), "ArrowRight", ...Array(10).fill("w"), "."];
  for (const key of keys) await page.keyboard.press(key);
  await panel.getByText("of headroom").waitFor();
  await panel
    .locator(".timeline")
    .evaluate((figure) => figure.ownerDocument.defaultView.scrollBy(0, figure.getBoundingClientRect().top - 40));
  await take("timeline");
} finally {
  await workbench.close();
}
await takePowerViewImage("docs/images/power-view.png");
