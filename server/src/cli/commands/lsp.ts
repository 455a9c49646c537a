import { Option } from "commander";
import type { CliCommand } from "../command";
import { BOARD_OPTIONS } from "../commonOptionList";

export const lsp: CliCommand = {
  usage: "lsp",
  summary: "run the language server, for any editor",
  example: "lsp --stdio",
  uses: BOARD_OPTIONS.filter((name) => name !== "json"),
  declare(command) {
    command.option("--stdio", "use standard input and output (the default, and the only transport)");
    // Clients built on vscode-languageclient add this by themselves.
    command.addOption(new Option("--clientProcessId <pid>").hideHelp());
  },
  run: (invocation) => invocation.terminal.serveEditor(invocation.workspace.settingsFor(invocation.resolvePath("."))),
};
