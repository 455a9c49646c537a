import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commitAll } from "../support/git";
import { BOARD, SOC, TRACE } from "../support/smallBoard";
import { scratchFolder } from "./support/product";
import { launchWorkbench, type Workbench } from "./support/workbench";

const MODEL = "<img src=x onerror=alert(1)> & board";
const folder = scratchFolder();
const lineOf = (text: string) => SOC.split("\n").findIndex((line) => line.includes(text)) + 1;
const complaints: string[] = [];
let workbench: Workbench;

const tab = (name: string) => workbench.panel.getByRole("tab", { name });
const button = (name: string) => workbench.panel.getByRole("button", { name, exact: true });
const powerChart = () => workbench.panel.getByRole("group", { name: "Power against capacity" });
const point = (name: RegExp) => powerChart().getByRole("link", { name });
const cursorOn = (line: number) => workbench.page.locator(".statusbar-item", { hasText: `Ln ${line},` }).waitFor();

beforeAll(async () => {
  writeFileSync(join(folder, "board.dts"), BOARD.replace("Small board", MODEL));
  writeFileSync(join(folder, "other.dts"), BOARD.replace("Small board", "Other board"));
  writeFileSync(join(folder, "soc.dtsi"), SOC);
  writeFileSync(join(folder, "out.txt"), TRACE);
  writeFileSync(join(folder, "notes.txt"), "Nothing to preview.\n");
  commitAll(folder);
  workbench = await launchWorkbench({ folder });
  workbench.page.on(
    "console",
    (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()),
  );
  await workbench.load();
});

afterAll(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true });
});

test("with nothing to show it says what to open, then follows the active board", async () => {
  await workbench.open("notes.txt");
  await workbench.command("kwatt: Open Energy Preview");
  await workbench.panel.getByText("Open a board to see its Energy Model").waitFor();
  await workbench.open("other.dts");
  await workbench.panel.getByRole("heading", { name: "Other board" }).waitFor();
  await workbench.command("View: Close All Editor Groups");
});

test("the title-bar button opens it, and a user's text stays text", async () => {
  await workbench.open("board.dts");
  await workbench.page.getByRole("button", { name: "Open Energy Preview" }).click();
  await expect.poll(() => workbench.panel.locator("h1").textContent()).toBe(MODEL);
  expect(await workbench.panel.locator("img").count()).toBe(0);
});

test("a click on a point or a row moves the cursor, and so does the keyboard", async () => {
  await point(/CPU 1 · 2 GHz/).click();
  await cursorOn(lineOf("opp-2000000000"));
  await workbench.panel.getByRole("row", { name: /^500000 / }).click();
  await cursorOn(lineOf("opp-500000000"));
  await point(/CPU 0 · 500 MHz/).focus();
  await workbench.page.keyboard.press("ArrowRight");
  await workbench.page.keyboard.press("Enter");
  await cursorOn(lineOf("opp-500000000") + 1);
});

test("an unsaved edit moves the chart", async () => {
  const height = async () =>
    Number(
      await point(/CPU 0 · 1 GHz/)
        .locator("circle")
        .getAttribute("cy"),
    );
  const before = await height();
  await workbench.open("soc.dtsi", lineOf("coefficient = <100>"), "\t\t\tdynamic-power-coefficient = <".length + 1);
  await workbench.page.keyboard.press("Delete");
  await workbench.page.keyboard.type("2");
  await point(/CPU 0 · 1 GHz.* 200 mW/).waitFor();
  expect(await height()).toBeLessThan(before);
});

test("an assumption shows as one, until it is dropped", async () => {
  await workbench.panel.locator("summary", { hasText: "What if:" }).click();
  const field = workbench.panel.getByRole("textbox", { name: "Coefficient of CPU 1" });
  await field.fill("500");
  await field.press("Enter");
  // 500 × 0.9² × 1000
  await point(/CPU 1 · 1 GHz.* 405 mW.*assumed/).waitFor();
  await button("What if: 1 assumption").waitFor();
  await button("Assume nothing").click();
  await point(/CPU 1 · 1 GHz.* 324 mW/).waitFor();
  await workbench.panel.locator("summary", { hasText: "What if:" }).click();
});

test("a fitted coefficient is written as one edit that can be undone", async () => {
  await workbench.panel.getByText("Fit a coefficient").click();
  await workbench.panel.getByRole("textbox", { name: "Measurements" }).fill("500 MHz, 0.8 V, 48 mW");
  await button("Write dynamic-power-coefficient = <150> to CPU 0").click();
  await point(/CPU 0 · 1 GHz.* 150 mW/).waitFor();
  await workbench.command("View: Focus First Editor Group");
  await workbench.page.keyboard.press("Control+Z");
  await point(/CPU 0 · 1 GHz.* 200 mW/).waitFor();
  await workbench.panel.getByText("Fit a coefficient").click();
});

test("nothing moves while the tree does not compile", async () => {
  const top = async () => (await powerChart().boundingBox())!.y;
  await workbench.open("soc.dtsi", lineOf("#thermal-sensor-cells"));
  const before = await top();
  await workbench.page.keyboard.type("!");
  const banner = workbench.panel.getByText("The tree does not compile");
  await banner.waitFor();
  expect(await top()).toBe(before);
  await workbench.page.keyboard.press("Backspace");
  await banner.waitFor({ state: "detached" });
});

test("the edit shows against HEAD, and is copied as text", async () => {
  await tab("Changes").click();
  await workbench.panel.getByRole("cell", { name: "100000 → 200000" }).waitFor();
  await button("Copy").click();
  await expect
    .poll(() => workbench.page.evaluate("navigator.clipboard.readText()"))
    .toMatch(/100000 → 200000 .* \+100\.0%/);
});

test("a change of governor changes the result", async () => {
  await tab("Simulation").click();
  const joules = async () => parseFloat(await workbench.panel.locator(".figures dd").first().textContent());
  await workbench.panel.getByLabel("Workload").selectOption("saturated");
  // The big CPU is busy for ten seconds, at 968 mW or more, and then at 324 mW. The little one adds up to 64 mW.
  await workbench.panel.getByLabel(/^cpufreq governor/).selectOption("performance");
  await expect.poll(joules).toBeGreaterThan(9.68);
  await workbench.panel.getByLabel(/^cpufreq governor/).selectOption("powersave");
  await expect.poll(joules).toBeLessThanOrEqual(3.88);
  expect(await joules()).toBeGreaterThan(3.24);
});

test("a long run shows progress and can be cancelled", async () => {
  await workbench.panel.getByLabel("Workload").selectOption("audio");
  await workbench.panel.getByLabel("Duration").fill("3600");
  await workbench.page.keyboard.press("Enter");
  await workbench.panel.getByRole("progressbar").waitFor();
  await button("Cancel").click();
  await button("Run again").waitFor();
});

test("it exports CSV and SVG", async () => {
  await tab("Energy").click();
  await workbench.panel.locator("summary", { hasText: "What if:" }).click();
  await workbench.panel.getByRole("textbox", { name: "Coefficient of CPU 1" }).fill("500");
  await workbench.page.keyboard.press("Enter");
  await point(/CPU 1 · 1 GHz.*assumed/).waitFor();
  const saved = async (format: string) => {
    await button(format).click();
    const name = `soc-energy.${format.toLowerCase()}`;
    await expect
      .poll(() => workbench.page.locator(".quick-input-widget input[type=text]").inputValue())
      .toContain(name);
    await workbench.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await expect.poll(() => readFileSync(join(folder, name), "utf8")).not.toBe("");
    return readFileSync(join(folder, name), "utf8");
  };
  expect(await saved("CSV")).toContain("cpu0,0,1000000,1000000,200000,256,");
  const svg = await saved("SVG");
  expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*Power against capacity/);
  expect(svg).toContain("Assumed for CPU 1: a dynamic-power-coefficient of 500.");
  expect(svg).toContain("&lt;img src=x");
  expect(svg).not.toContain("var(--");
});

test("it comes back after a restart, with its assumptions", async () => {
  await workbench.command("File: Save All Files");
  await workbench.restart();
  await point(/CPU 1 · 1 GHz.*assumed/).waitFor();
  await point(/CPU 0 · 1 GHz.* 200 mW/).waitFor();
});

test("a lens opens it, and a trace of any name gets the button and its own tab", async () => {
  await workbench.command("View: Close All Editor Groups");
  await workbench.open("soc.dtsi", lineOf("big_opps:"));
  await workbench.page
    .locator(".codelens-decoration a", { hasText: /2\sOPPs/ })
    .first()
    .click();
  await powerChart().waitFor();
  await workbench.open("out.txt");
  await workbench.page.getByRole("button", { name: "Open Energy Preview" }).waitFor();
  await workbench.panel.getByRole("row", { name: /^cpu-sleep 750 ms/ }).waitFor();
  await workbench.open("soc.dtsi");
  await powerChart().waitFor();
});

test("nothing overflows a narrow column, and nothing broke the content security policy", async () => {
  await workbench.page.setViewportSize({ width: 900, height: 700 });
  for (const name of ["Energy", "Topology", "Changes"]) {
    await tab(name).click();
    await workbench.panel.locator("figure").first().waitFor();
    await expect
      .poll(() => workbench.panel.locator("html").evaluate((html) => html.scrollWidth - html.clientWidth))
      .toBe(0);
  }
  expect(complaints).toEqual([]);
});
