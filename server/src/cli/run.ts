import { relative, resolve } from "node:path";
import { Command, CommanderError } from "commander";
import { version } from "../../../package.json";
import { Service } from "../features/service";
import { runToEnd } from "../text/job";
import { isInside } from "../text/paths";
import { messageOf, Refusal } from "../text/problem";
import { type CliCommand, Exit, type ExitCode, type Invocation } from "./command";
import { commands } from "./commands";
import { type CommonOptions, declareCommonOptions, settingsFrom } from "./commonOptions";
import { jsonText, type Streams, type Terminal, terminalOn } from "./terminal";

export async function runCli(argv: readonly string[], streams: Streams): Promise<ExitCode> {
  const terminal = terminalOn(streams);
  let exitCode: ExitCode = Exit.done;
  const program = new Command("kwatt")
    .description("What the Linux kernel will do with your device tree, config, command line and sysfs scripts.")
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: terminal.out.bind(terminal), writeErr: terminal.err.bind(terminal) });
  for (const command of commands) {
    const parser = program.command(command.usage).description(command.summary);
    command.declare?.(parser);
    const ownCount = parser.options.length;
    declareCommonOptions(parser);
    const listed = new Set<string>(command.uses);
    for (const option of parser.options.slice(ownCount)) option.hideHelp(!listed.has(option.attributeName()));
    parser.addHelpText("after", `\nExample:\n  kwatt ${command.example}`);
    parser.action(async () => {
      exitCode = await invoke(command, parser, terminal);
    });
  }
  try {
    await program.parseAsync(argv, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.done : Exit.failed;
    terminal.err(`kwatt: ${error instanceof Refusal ? "" : "internal error: "}${messageOf(error)}\n`);
    return Exit.failed;
  }
}

async function invoke(command: CliCommand, parser: Command, terminal: Terminal): Promise<ExitCode> {
  const options = parser.opts<CommonOptions>();
  let failures = 0;
  const service = Service.start({
    logFailure(message) {
      failures++;
      terminal.err(`kwatt: ${message}\n`);
    },
    run(_title, job) {
      runToEnd(job);
    },
    threadScript: terminal.threadScript,
  });
  const { workspace } = service;
  const cwd = workspace.files.realPath(terminal.cwd);
  const invocation: Invocation = {
    terminal,
    workspace,
    service,
    args: parser.args,
    json: options.json ?? false,
    resolvePath(argument) {
      const path = resolve(cwd, argument);
      if (!workspace.files.kind(path)) throw new Refusal(`${argument} ${workspace.files.whyUnreadable(path)}.`);
      return workspace.files.realPath(path);
    },
    showPath: (path) => (isInside(path, cwd) ? relative(cwd, path) || "." : path),
    printJson(value) {
      terminal.out(jsonText({ schema: 1, ...value }));
    },
  };
  const settings = settingsFrom(options, invocation);
  workspace.configure(settings, [{ path: cwd, settings }]);
  const exitCode = await command.run(invocation, options);
  // A result that lacks a part must not pass for a clean one.
  return failures > 0 ? Exit.failed : exitCode;
}
