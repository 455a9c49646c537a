/** Time and memory at the usual size and at ten and a hundred times that. Neither may grow faster than the input. */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { figure, measureCommand, median, printTable } from "./measure";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

function board({ cpus = 8, opps = 20, nodes = 0 }) {
  return `/dts-v1/;
/ {
clock: clock { #clock-cells = <0>; };
cpus { #address-cells = <1>; #size-cells = <0>;
cpu-map { cluster0 {\n${lines(cpus, (i) => `core${i} { cpu = <&cpu${i}>; };`)}\n}; };
${lines(cpus, (i) => `cpu${i}: cpu@${i.toString(16)} { device_type = "cpu"; reg = <${i}>; clocks = <&clock>; capacity-dmips-mhz = <1024>; dynamic-power-coefficient = <100>; operating-points-v2 = <&opps>; };`)}
};
opps: opp-table { compatible = "operating-points-v2"; opp-shared;
${lines(opps, (i) => `opp-${500 + i}000000 { opp-hz = /bits/ 64 <${500 + i}000000>; opp-microvolt = <${800000 + 100 * i}>; };`)}
};
${lines(nodes, (i) => `n${i}: device-${i} { compatible = "example,device"; clocks = <&clock>; peer = <&n${i >> 1}>; };`)}
};
`;
}

const symbol = (i: number) => `config S${i}\n\tbool "s"\n${i > 0 ? `\tdepends on S${i >> 1}\n` : ""}`;

const treeCase = (shape: (factor: number) => object) => (factor: number) => ({
  files: { "board.dts": board(shape(factor)) },
  args: ["check", "board.dts"],
});

const CASES = {
  "800 nodes": treeCase((factor) => ({ nodes: 800 * factor })),
  "20 OPPs": treeCase((factor) => ({ opps: 20 * factor })),
  "8 CPUs": treeCase((factor) => ({ cpus: 8 * factor })),
  "1,500 symbols": (factor: number) => ({
    files: {
      Makefile: "VERSION = 6\nPATCHLEVEL = 12\n",
      "arch/arm64/Kconfig": "",
      Kconfig: lines(factor, (part) => `source "kernel/Kconfig.${part}"`),
      ...Object.fromEntries(
        Array.from({ length: factor }, (_, part) => [
          `kernel/Kconfig.${part}`,
          lines(1500, (i) => symbol(1500 * part + i)),
        ]),
      ),
      my_defconfig: lines(1500 * factor, (i) => `CONFIG_S${i}=y`),
    },
    args: ["check", "my_defconfig"],
  }),
  "20,000 trace lines": (factor: number) => ({
    files: {
      trace: lines(
        20_000 * factor,
        (i) =>
          `  <idle>-0  [000] d..1. ${(1 + i / 1e4).toFixed(6)}: cpu_idle: state=${i % 2 ? 4294967295 : 1} cpu_id=0`,
      ),
    },
    args: ["trace", "trace"],
  }),
};

export function measureScaling() {
  const folder = resolve(".cache/bench/scaling");
  const rows = [["Usual size", "× 1", "× 10", "× 100"]];
  for (const [name, make] of Object.entries(CASES)) {
    const row = [name];
    for (const factor of [1, 10, 100]) {
      const { files, args } = make(factor);
      rmSync(folder, { recursive: true, force: true });
      for (const [file, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), text);
      }
      const runs = Array.from({ length: 3 }, () => measureCommand(args, folder));
      if (/\blimit\b/.test(runs[0].stdout)) throw new Error(`${name} × ${factor} met a limit, so it was not all read.`);
      row.push(`${figure(median(runs.map(({ ms }) => ms)), "ms")}, ${figure(runs[0].peakMB, "MB")}`);
    }
    rows.push(row);
  }
  rmSync(folder, { recursive: true });
  printTable("Growth with the input", rows);
}
