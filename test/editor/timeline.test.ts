import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BOARD, SOC } from "../support/smallBoard";
import { TASK_TRACE } from "../support/smallTrace";
import { scratchFolder } from "./support/product";
import { launchWorkbench, type Workbench } from "./support/workbench";

const TASK = "<b>render</b>";
const folder = scratchFolder();
let workbench: Workbench;

const part = (name: string) => workbench.panel.locator(`.timeline .${name}`);
const shownMs = async () => (await part("shown-range").textContent())!.match(/[\d.]+/g)!.map(Number);
const details = () =>
  expect.poll(() =>
    part("details")
      .innerText()
      .then((text) => text.replace(/\s+/g, " ")),
  );
const press = async (...keys: string[]) => {
  for (const key of keys) await workbench.page.keyboard.press(key);
};

/** The point of a lane, counted from 0, at this share of the view. */
async function pointAt(lane: number, share: number) {
  const { x, y, width, height } = (await part("lanes > g > g > rect").nth(lane).boundingBox())!;
  return [x + share * width, y + height / 2] as const;
}

/** Whether CPU 1's task lane has a task at this share of the view. */
async function isPainted(share: number) {
  const canvas = workbench.panel.locator(".timeline canvas");
  const [[x, y], box] = [await pointAt(1, share), (await canvas.boundingBox())!];
  const alphaAt = (element, [left, top]) => element.getContext("2d").getImageData(left, top, 1, 1).data[3];
  return (await canvas.evaluate(alphaAt, [x - box.x, y - box.y + 7])) === 255;
}

async function drag(from: number, to: number) {
  const { mouse } = workbench.page;
  await mouse.move(...(await pointAt(1, from)));
  await mouse.down();
  await mouse.move(...(await pointAt(1, to)), { steps: 3 });
  await mouse.up();
}

beforeAll(async () => {
  writeFileSync(join(folder, "board.dts"), BOARD);
  writeFileSync(join(folder, "soc.dtsi"), SOC);
  writeFileSync(join(folder, "out.txt"), TASK_TRACE.replaceAll("render", TASK));
  workbench = await launchWorkbench({ folder, size: { width: 1400, height: 1000 } });
  await workbench.load();
  await workbench.open("board.dts");
  await workbench.command("kwatt: Open Energy Preview");
  await workbench.panel.getByRole("heading", { name: "Small board" }).waitFor();
  await workbench.open("out.txt");
});

afterAll(async () => {
  await workbench?.close();
  rmSync(folder, { recursive: true });
});

test("a trace opens whole, a task's name stays text, and pointing reads every lane", async () => {
  await workbench.panel.locator(".timeline").getByText(`${TASK}-42`).waitFor();
  await expect.poll(() => Promise.all([0.05, 0.15, 0.45, 0.55].map(isPainted))).toEqual([false, true, true, false]);
  expect(await shownMs()).toEqual([0, 10]);
  await workbench.page.mouse.move(...(await pointAt(1, 0.4)));
  await expect
    .poll(() => part("reading").allTextContents())
    .toEqual(["", `${TASK}-42, 4 ms`, "500 MHz", "2 GHz", "cpu-sleep, 8 ms", "busy"]);
});

test("the wheel zooms around the pointer, and a drag pans", async () => {
  const near = (...ms: number[]) => ms.map((each) => expect.closeTo(each, 0.7));
  await workbench.page.mouse.wheel(0, -250);
  await expect.poll(shownMs).toEqual(near(2, 7));
  await drag(0.7, 0.3);
  await expect.poll(shownMs).toEqual(near(4, 9));
  await expect.poll(() => Promise.all([0.13, 0.33].map(isPainted))).toEqual([true, false]);
  await press("0");
  await expect.poll(shownMs).toEqual([0, 10]);
});

test("a click explains a change of frequency, and a drag with Shift adds up a range", async () => {
  await workbench.page.mouse.click(...(await pointAt(3, 0.3)));
  await details().toContain("cpu1 went from 1 GHz to 2 GHz at 3 ms");
  await workbench.page.keyboard.down("Shift");
  await drag(0.05, 0.7);
  await workbench.page.keyboard.up("Shift");
  // Two milliseconds at 324 mW, and two at 968 mW.
  await details().toContain("Active energy 2.584 mJ");
});

test("the keyboard does the same", async () => {
  await workbench.page.mouse.move(0, 0);
  await press("Escape");
  await part("details").waitFor({ state: "detached" });
  await press("ArrowUp", "Home", ">");
  await details().toContain(`${TASK}-42 moved from cpu1 to cpu0 at 8 ms`);
  await press("Home", ...Array(10).fill("Shift+ArrowRight"));
  await details().toContain("From 0 µs to 2 ms Duration 2 ms Active energy 324 µJ");
  await press("Escape", "End", "w", "a");
  await expect.poll(shownMs).toEqual([expect.closeTo(2.33, 1), 9]);
});

test("the SVG holds the part that is shown", async () => {
  const dialog = workbench.page.locator(".quick-input-widget");
  await workbench.panel.getByRole("button", { name: "SVG" }).click();
  await expect.poll(() => dialog.locator("input[type=text]").inputValue()).toContain("out-trace.svg");
  await dialog.getByRole("button", { name: "OK" }).click();
  const svg = () => readFileSync(join(folder, "out-trace.svg"), "utf8");
  await expect.poll(svg).toMatch(/>3 ms<.*Frequency \(MHz\).*&lt;b&gt;render/);
  expect(svg()).not.toMatch(/var\(--|>1 ms</);
});

test("a simulation says why its frequency changed", async () => {
  await workbench.panel.getByRole("tab", { name: "Simulation" }).click();
  await part("lanes").getByText("Utilisation").waitFor();
  await workbench.panel.getByRole("application", { name: "Timeline" }).focus();
  const lanes = await part("lanes > g > g > text").allTextContents();
  await press(...Array(lanes.indexOf("cpu0", 1)).fill("ArrowDown"), ".");
  await details().toMatch(/cpu0 went from .* utilisation was \d+, which is \d+ with schedutil's 25% of headroom/);
});
