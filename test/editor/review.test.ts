import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BOARD_FAMILY, RAISED_LINE } from "../support/boardFamily";
import { commitAll } from "../support/git";
import { scratchFolder } from "./support/product";
import { launchWorkbench, type Workbench } from "./support/workbench";

const folder = scratchFolder();
let workbench: Workbench;

const review = () => workbench.panel.getByRole("region", { name: "Every board that the change reaches" });

beforeAll(async () => {
  for (const [name, text] of Object.entries(BOARD_FAMILY)) {
    if (!name.includes("/")) writeFileSync(join(folder, name), text.replace("Small board", `The ${name}`));
  }
  commitAll(folder);
  workbench = await launchWorkbench({ folder, settings: { "kwatt.board": "plain.dts", "files.autoSave": "off" } });
  await workbench.load();
});

afterAll(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true });
});

test("an edit that breaks another board is marked, and Changes lists that board first", async () => {
  await workbench.open("soc.dtsi", RAISED_LINE + 1);
  await workbench
    .lines(/968\smW/)
    .first()
    .waitFor();
  await workbench.find("1100000");
  await workbench.page.keyboard.type("1200000");
  await workbench.command("View: Focus Problems");
  await workbench.page
    .getByText(/On weak\.dts:/)
    .first()
    .waitFor();
  await workbench.command("View: Toggle Panel Visibility");

  await workbench.command("kwatt: Open Energy Preview");
  await workbench.panel.getByRole("tab", { name: "Changes" }).click();
  await review().getByText("reaches 4 boards, and changes 3").waitFor();
  await review().getByRole("button", { name: "weak.dts" }).click();
  await workbench.panel.getByRole("heading", { name: "The weak.dts" }).waitFor();
  await workbench.panel.getByRole("cell", { name: /OPP removed/ }).waitFor();
});

test("once it is committed, another base shows it again", async () => {
  await workbench.command("File: Save All Files");
  await expect.poll(() => workbench.page.locator(".tab.dirty").count()).toBe(0);
  commitAll(folder);
  await workbench.panel.getByRole("tab", { name: "Energy" }).click();
  await workbench.panel.getByRole("tab", { name: "Changes" }).click();
  await review().getByText("No file is changed.").waitFor();
  await review().getByRole("button", { name: "Base: HEAD" }).click();
  await workbench.page.locator(".quick-input-list .monaco-list-row", { hasText: /^[\da-f]{12}/ }).click();
  await review().getByText("reaches 4 boards, and changes 3").waitFor();
});
