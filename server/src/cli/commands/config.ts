import { resultingValues, writeConfig } from "../../kconfig/evaluate/result";
import { abridged } from "../../kconfig/explain/requirements";
import { counted, listed } from "../../text/units";
import { type CliCommand, Exit } from "../command";
import { CONFIG_OPTIONS } from "../commonOptionList";
import { evaluateConfigs } from "./configInput";

export const config: CliCommand = {
  usage: "config <file...>",
  summary: "print the .config that the kernel would write, with fragments merged in order",
  example: "config arch/arm64/configs/defconfig power.config > merged.config",
  uses: CONFIG_OPTIONS,
  run(invocation) {
    const { terminal } = invocation;
    const evaluation = evaluateConfigs(
      invocation,
      invocation.args.map((path) => invocation.resolvePath(path)),
    );
    const values = [...resultingValues(evaluation)];
    if (invocation.json) {
      const { arch, release } = evaluation.model;
      const symbols = Object.fromEntries(values.map(([{ name }, value]) => [name, value ?? null]));
      invocation.printJson({ kernelRelease: release, arch, symbols });
    } else terminal.out(writeConfig(evaluation));

    const unknown = values.flatMap(([{ name }, value]) => (value === undefined ? [name] : []));
    if (unknown.length > 0) {
      const advice = invocation.workspace.settingsFor(terminal.cwd).probe ? "" : " Pass --probe to ask it.";
      const count = counted(unknown.length, "value depends", "values depend");
      terminal.err(`kwatt: ${count} on the toolchain: ${listed(abridged(unknown, 6))}.${advice}\n`);
    }
    return Exit.done;
  },
};
