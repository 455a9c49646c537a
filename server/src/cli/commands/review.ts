import { Option } from "commander";
import { reviewJson, reviewLetter, reviewMarkdown, reviewText } from "../../features/review/render";
import { addedFindings, type Review } from "../../features/review/report";
import { worded } from "../../features/review/sections";
import { printForCi } from "../check/forCi";
import { withProgress } from "../check/progress";
import { pathFrom } from "../check/repository";
import { type CliCommand, Exit, type Invocation } from "../command";
import { CONFIG_OPTIONS } from "../commonOptionList";

const FORMATS = ["text", "markdown", "letter", "json", "sarif", "github"] as const;
type Format = (typeof FORMATS)[number];

export const review: CliCommand<{ readonly format?: Format }> = {
  usage: "review [range]",
  summary: "print what a change does to every board and config that it reaches; the range is BASE[..TIP]",
  example: "review origin/master..HEAD --format letter",
  uses: [...CONFIG_OPTIONS, "kernelFlavor", "include", "config", "cmdline", "cpufreqDriver"],
  declare(command) {
    command.addOption(new Option("--format <name>", "how to print it (default: text)").choices(FORMATS));
  },
  async run(invocation, { format = invocation.json ? "json" : "text" }) {
    const { service, args } = invocation;
    const cwd = invocation.resolvePath(".");
    const found = await withProgress(invocation, (onProgress) => service.reviews.onAllCores(cwd, args[0], onProgress));
    print(invocation, format, found);
    return addedFindings(found).some(({ severity }) => severity === "error") ? Exit.found : Exit.done;
  },
};

/** Paths start at the top of the repository, as git's do. */
function print(invocation: Invocation, format: Format, found: Review): void {
  const { root } = found.range.base;
  const showPath = (path: string): string => pathFrom(root, path);
  if (format === "json") {
    invocation.printJson(reviewJson(found, showPath));
  } else if (format === "sarif" || format === "github") {
    printForCi(invocation, format, addedFindings(found), root);
  } else {
    const render = { text: reviewText, markdown: reviewMarkdown, letter: reviewLetter }[format];
    invocation.terminal.out(render(worded(found, showPath)));
  }
}
