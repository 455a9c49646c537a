import { markdownToPlainText } from "../../text/plainText";
import { type CliCommand, Exit } from "../command";
import { CONFIG_OPTIONS } from "../commonOptionList";

const TERMINAL_WIDTH = 80;

export const doc: CliCommand<{ markdown?: boolean }> = {
  usage: "doc <name>",
  summary: "explain a sysfs path, CONFIG_ symbol, kernel parameter or device-tree property",
  example: "doc scaling_governor",
  uses: [...CONFIG_OPTIONS, "config"],
  declare(command) {
    command.option("--markdown", "print the hover's Markdown instead of plain text");
  },
  run(invocation, options) {
    const { service, terminal, args, json } = invocation;
    const name = args[0] ?? "";
    const markdown = service.describe(invocation.resolvePath("."), name);
    if (json) invocation.printJson({ name, markdown: markdown ?? null });
    if (markdown === undefined) {
      terminal.err(`kwatt: no documentation for ${name}.\n`);
      return Exit.found;
    }
    // Lines stay whole in a pipe, for grep.
    const width = terminal.isInteractive ? TERMINAL_WIDTH : undefined;
    const showPath = (path: string): string => invocation.showPath(path);
    if (!json) terminal.out(`${options.markdown ? markdown : markdownToPlainText(markdown, { width, showPath })}\n`);
    return Exit.done;
  },
};
