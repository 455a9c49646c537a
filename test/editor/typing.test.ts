import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../support/project";
import { TYPED_LINES, TYPING_TREE } from "../support/typedLines";
import { launchWorkbench } from "./support/workbench";

test("Enter ends a typed line in every language that kwatt completes", async () => {
  const files = Object.fromEntries(TYPED_LINES.map(({ name, start, end = "\n" }) => [name, start + end]));
  const { root, path } = project({ ...TYPING_TREE, ...files });
  // Words from the file are VS Code's own suggestions in languages that are not ours.
  const others = { "editor.wordBasedSuggestions": "off" };
  const settings = { "[shellscript]": others, "[properties]": others, "[plaintext]": others };
  const workbench = await launchWorkbench({ folder: root, settings });
  onTestFinished(workbench.close);
  await workbench.load();
  const { page } = workbench;
  const list = page.locator(".suggest-widget.visible");
  const linesOf = (text: string) =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => !/^\}?$/.test(line));

  for (const { name, start, end = "\n", opener, offered, lines } of TYPED_LINES) {
    await workbench.open(name, start.split("\n").length);
    if (name === "power.config") await workbench.status("Kernel config").waitFor();
    if (/Kconfig|\.dts$/.test(name)) await workbench.status("Tab Size: 8").waitFor();
    await page.keyboard.type(opener.trim());
    // The server may still be starting, so the last key is typed again until it opens the list.
    const listed = async () => {
      for (const key of ["Escape", "Backspace", "Escape", opener.slice(-1)]) await page.keyboard.press(key);
      await list
        .getByText(offered)
        .first()
        .waitFor({ timeout: 3000 })
        .catch(() => {});
      return list.allTextContents();
    };
    await expect.poll(listed, { message: name }).toEqual([expect.stringContaining(offered)]);
    for (const key of ["Escape", "Shift+Home", "Backspace"]) await page.keyboard.press(key);

    for (const line of lines) {
      await page.keyboard.type(line.trim(), { delay: 20 });
      // Long enough for a list to open, and then for one that should close to do so.
      await page.waitForTimeout(400);
      await list.waitFor({ state: "hidden", timeout: 10_000 }).catch(() => {});
      await page.keyboard.press("Enter");
    }
    await page.keyboard.press("Control+S");
    await expect
      .poll(() => linesOf(readFileSync(path(name), "utf8")), { timeout: 15_000 })
      .toEqual(linesOf(`${start}${lines.join("\n")}${end}`));
  }
});
