import { answerJson, answerLines } from "../../features/config/why";
import { type CliCommand, Exit } from "../command";
import { CONFIG_OPTIONS } from "../commonOptionList";
import { askerOf, reportDoubts } from "./configInput";

export const why: CliCommand = {
  usage: "why <symbol[=value]>",
  summary: "say why a config option, or a feature such as eas, has its value, and what to change",
  example: "why eas --config build/.config --board board.dts",
  uses: [...CONFIG_OPTIONS, "config", "board"],
  run(invocation) {
    const [, name = "", value] = /^([^=]*)(?:=(.*))?$/s.exec(invocation.args[0] ?? "") ?? [];
    const answer = invocation.service.configs.why(name, value, askerOf(invocation));
    reportDoubts(invocation, answer.doubts);
    if (invocation.json) invocation.printJson(answerJson(answer));
    else invocation.terminal.out(`${answerLines(answer).join("\n")}\n`);
    return answer.blockers.length > 0 && value !== undefined ? Exit.found : Exit.done;
  },
};
