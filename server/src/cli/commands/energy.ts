import { energyReportJson, energyReportText } from "../../features/energy/report";
import { type CliCommand, Exit } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";
import { collect, type CommonOptions } from "../commonOptions";
import { namedFile, reportProblems } from "../platformArgument";

export const energy: CliCommand<CommonOptions & { speedBin?: readonly string[] }> = {
  usage: "energy <file>",
  summary: "print energy tables, capacities, idle states and the EAS verdict",
  example: "energy arch/arm64/boot/dts/rockchip/rk3399-rock-pi-4b.dts",
  uses: BOARD_OPTIONS,
  declare(command) {
    command.option("--speed-bin <[label=]bin>", "the CPUs' speed bin, or a device's (repeatable)", collect);
  },
  run(invocation, { speedBin = [] }) {
    const { boards } = invocation.service;
    const file = namedFile(invocation, invocation.args[0] ?? "");
    for (const pick of speedBin) boards.pickSpeedBin(file, pick);
    const report = boards.energy(file);
    reportProblems(invocation, file.name, report.platform);
    const showPath = (path: string): string => invocation.showPath(path);
    if (invocation.json) invocation.printJson(energyReportJson(report, showPath));
    else invocation.terminal.out(energyReportText(report, showPath));
    return Exit.done;
  },
};
