import { type CliCommand, Exit } from "../command";
import { CONFIG_OPTIONS } from "../commonOptionList";
import { askerOf, reportDoubts } from "./configInput";

export const config: CliCommand = {
  usage: "config <file...>",
  summary: "print the .config that the kernel would write, with fragments merged in order",
  example: "config arch/arm64/configs/defconfig power.config > merged.config",
  uses: CONFIG_OPTIONS,
  run(invocation) {
    const paths = invocation.args.map((path) => invocation.resolvePath(path));
    const { text, doubts, ...result } = invocation.service.configs.written(paths, askerOf(invocation));
    if (invocation.json) invocation.printJson(result);
    else invocation.terminal.out(text);
    reportDoubts(invocation, doubts);
    return Exit.done;
  },
};
