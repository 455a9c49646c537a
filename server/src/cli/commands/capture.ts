import { type CliCommand, Exit } from "../command";

export const capture: CliCommand = {
  usage: "capture",
  summary: "print the read-only shell script that makes a capture on a board",
  example: "capture | ssh root@board sh > board.capture",
  uses: ["json"],
  run(invocation) {
    const { script } = invocation.service.captures;
    if (invocation.json) invocation.printJson({ script });
    else invocation.terminal.out(script);
    return Exit.done;
  },
};
