import { CAPTURE_SCRIPT } from "../../runtime/capture/script";
import { type CliCommand, Exit } from "../command";

export const capture: CliCommand = {
  usage: "capture",
  summary: "print the read-only shell script that makes a capture on a board",
  example: "capture | ssh root@board sh > board.capture",
  uses: ["json"],
  run(invocation) {
    if (invocation.json) invocation.printJson({ script: CAPTURE_SCRIPT });
    else invocation.terminal.out(CAPTURE_SCRIPT);
    return Exit.done;
  },
};
