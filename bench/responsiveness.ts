/** How quickly a warm server answers, and whether its memory stays flat. */
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { figure, median, medianMs, milliseconds, printTable } from "./measure";
import { kwattServer, startServer } from "./server";

const EDITS = 2000;
const BOARDS = 400;
/** Only the whole of Kconfig can show that its dependency is unmet. */
const UNMET_OPTION = "CONFIG_CPU_IDLE_GOV_HALTPOLL=y";
const QUARTERS = 4;
const HOVER_PAUSE_MS = 10;

export async function measureRequests(root: string) {
  const server = await startServer(kwattServer, root);
  const rows = [["In", "Hover", "Completion", "An edit, until fresh diagnostics"]];
  for (const [what, path, marker, fault] of [
    ["`rk3399.dtsi`", join(root, "arch/arm64/boot/dts/rockchip/rk3399.dtsi"), "opp-microv", "&no_such_label { };"],
    ["arm64's `defconfig`", join(root, "arch/arm64/configs/defconfig"), "CONFIG_CPU_FREQ_GOV_", UNMET_OPTION],
    ["`examples/tune.sh`", resolve("examples/tune.sh"), "scaling_gov", "echo never > /sys/power/state"],
  ]) {
    const document = await server.open(path, "plaintext");
    const times = [];
    for (const request of ["hover", "completion"]) {
      if (!(await document.ask(request, marker))) throw new Error(`No ${request} in ${path}.`);
      times.push(figure(await medianMs(50, () => document.ask(request, marker)), "ms"));
    }
    times.push(figure(await medianMs(50, () => document.toggleFault(fault)), "ms"));
    rows.push([what, ...times]);
  }
  await server.stop();
  printTable("A warm server", rows);
}

/** Hovers in a board while other documents make the server read Kconfig, the ABI files, bindings and drivers. */
export async function measureDuringIndexing(root: string) {
  const server = await startServer(kwattServer, root);
  const board = await server.open(join(root, "arch/arm64/boot/dts/rockchip/rk3399.dtsi"), "devicetree");
  const hover = () => board.ask("hover", "opp0");
  await medianMs(50, hover);
  let isIndexing = true;
  const indexing = Promise.all([
    server.open(join(root, "arch/arm64/configs/defconfig"), "defconfig", "CONFIG_NO_SUCH_OPTION=y"),
    server.open(resolve("examples/tune.sh"), "shellscript").then((script) => script.ask("definition", "scaling_gov")),
    board.ask("definition", 'compatible = "operating-'),
  ]).finally(() => (isIndexing = false));
  const times = [];
  while (isIndexing) {
    times.push(await milliseconds(hover));
    await sleep(HOVER_PAUSE_MS);
  }
  await indexing;
  await server.stop();
  printTable("While indexing", [
    ["Work", "Median", "Slowest"],
    [`${times.length} hovers in a board`, figure(median(times), "ms"), figure(Math.max(...times), "ms")],
  ]);
}

export async function measureMemory(root: string) {
  const folder = join(root, "arch/arm64/boot/dts/qcom");
  const boards = readdirSync(folder).filter((name) => name.endsWith(".dts"));
  const edits = await residentByQuarter(root, EDITS, async (server) => {
    const document = await server.open(join(folder, "sdm845-db845c.dts"), "devicetree");
    return (step) => document.toggleFault(`&no_such_label_${step} { };`);
  });
  const opened = await residentByQuarter(root, BOARDS, async (server) => async (step) => {
    await (await server.open(join(folder, boards[step % boards.length]), "devicetree")).close();
  });
  printTable("Memory over time", [
    ["Work", "¼", "½", "¾", "End"],
    [`${EDITS} edits to \`sdm845-db845c.dts\``, ...edits],
    [`Opening Qualcomm boards in turn, ${BOARDS} times`, ...opened],
  ]);
}

async function residentByQuarter(
  root: string,
  steps: number,
  prepare: (server) => Promise<(step: number) => Promise<void>>,
) {
  const server = await startServer(kwattServer, root);
  const work = await prepare(server);
  const readings = [];
  for (let step = 1; step <= steps; step++) {
    await work(step);
    if (step % (steps / QUARTERS) === 0) readings.push(figure(server.residentMB(), "MB"));
  }
  await server.stop();
  return readings;
}
