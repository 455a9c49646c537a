/** The preview's own page in Chromium, joined to a real server, on a trace of a million events. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { findProgram } from "../test/editor/support/codeServer";
import { figure, median, medianMs, milliseconds, printTable } from "./measure";
import { kwattServer, startServer } from "./server";
import { writeTrace } from "./trace";

const EVENTS = 1_000_000;
const FRAMES = 120;

export async function measureTimeline(root: string) {
  const folder = mkdtempSync(join(tmpdir(), "kwatt-bench-"));
  const path = join(folder, "trace.txt");
  writeTrace(path, (_bytes, events) => events >= EVENTS);
  const server = await startServer(kwattServer, folder);
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome"),
    args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
  });
  try {
    const selection = {
      tab: "trace",
      traceUri: pathToFileURL(path).href,
      boardUri: pathToFileURL(join(root, "arch/arm64/boot/dts/rockchip/rk3588-rock-5b.dts")).href,
      simulation: { run: { workload: "ui", tunables: {} }, compare: "kept", kept: [] },
    };
    let shown;
    const openMs = await milliseconds(async () => (shown = await server.request("kwatt/preview", selection)));
    const { id, durationNs } = shown.view.blocks.find(({ kind }) => kind === "timeline");
    const ask = (question: object) => server.request("kwatt/timeline", { id, question });
    const answerRow = async (name: string, question: object) => [
      name,
      figure(await medianMs(9, () => ask(question)), "ms"),
      "",
      "",
    ];
    const rows = [
      ["Work", "Median", "95th percentile", "The page's CPU time"],
      ["Read the trace and open it, once", figure(openMs, "ms"), "", ""],
      await answerRow("Sharpen the whole run", { kind: "frame", fromNs: 0, toNs: durationNs, columns: 1200 }),
      await answerRow("Sharpen 1% of it", { kind: "frame", fromNs: 0, toNs: durationNs / 100, columns: 1800 }),
      await answerRow("Read the values at the cursor", { kind: "readings", atNs: durationNs / 2 }),
      await answerRow("Add up the whole run as a range", { kind: "range", fromNs: 0, toNs: durationNs }),
    ];
    const page = await browser.newPage({ viewport: { width: 1300, height: 900 } });
    await openPage(page, { selection, shown: { tab: "trace", ...shown } }, ask);
    rows.push(await frameRow(page, "One frame while zooming in", { deltaY: -20 }));
    rows.push(await frameRow(page, "One frame while panning", { deltaX: 12 }));
    rows.push(["The server's peak memory", figure(server.peakMB(), "MB"), "", ""]);
    printTable("The timeline", rows);
  } finally {
    await browser.close();
    await server.stop();
    rmSync(folder, { recursive: true });
  }
}

/** Stands in for the extension, which only passes messages on. They go as text, because Playwright is slow with objects. */
async function openPage(page: Page, state: object, ask: (question: object) => Promise<unknown>) {
  await page.exposeFunction("askServer", async (question: object) => JSON.stringify(await ask(question)));
  await page.evaluate(`window.acquireVsCodeApi = () => ({
    setState() {},
    async postMessage({ kind, serial, question }) {
      if (kind === "ready") postMessage(${JSON.stringify(state)}, "*");
      if (kind === "askTimeline") postMessage({ serial, answer: JSON.parse(await askServer(question)) }, "*");
    },
  }); document.body.style.cssText = "--vscode-editor-foreground: #ccc; --vscode-editor-background: #222"`);
  await page.addStyleTag({ path: "dist/page.css" });
  await page.addScriptTag({ path: "dist/page.js" });
  await page.locator(".timeline .overlay").waitFor();
}

/** Turns the wheel once in each frame, and takes the time from one frame to the next. 16.7 ms is the least. */
async function frameRow(page: Page, name: string, wheel: object) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const cpuMs = async () =>
    1000 * (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")!.value;
  const cpuBeforeMs = await cpuMs();
  const times: number[] = await page.evaluate(`(async () => {
    const nextFrame = () => new Promise(requestAnimationFrame);
    const times = [];
    for (let before = await nextFrame(); times.length < ${FRAMES}; ) {
      document.querySelector(".overlay").dispatchEvent(new WheelEvent("wheel", { clientX: 700, ...${JSON.stringify(wheel)} }));
      times.push(-before + (before = await nextFrame()));
    }
    return times;
  })()`);
  const slowMs = times.toSorted((a, b) => a - b)[Math.floor(0.95 * FRAMES)];
  return [name, ...[median(times), slowMs, ((await cpuMs()) - cpuBeforeMs) / FRAMES].map((ms) => figure(ms, "ms"))];
}
