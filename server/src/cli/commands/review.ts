import { Option } from "commander";
import { reviewJson, reviewLetter, reviewMarkdown, reviewText } from "../../features/review/render";
import { addedFindings, type Review } from "../../features/review/report";
import { worded } from "../../features/review/sections";
import { ReviewReports } from "../../features/reviewReports";
import { withPaths, worstFirst } from "../check/diagnostic";
import { formatAnnotation } from "../check/github";
import { Progress } from "../check/progress";
import { pathFrom } from "../check/repository";
import { formatSarif } from "../check/sarif";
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
    const { workspace, terminal, args } = invocation;
    let progress: Progress | undefined;
    const found = await new ReviewReports(workspace).onAllCores(
      invocation.resolvePath("."),
      args[0],
      (done, total, path) => {
        (progress ??= new Progress(terminal, total)).show(done, invocation.showPath(path));
      },
    );
    progress?.erase();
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
    const added = addedFindings(found)
      .map((one) => withPaths(one, showPath))
      .sort(worstFirst);
    invocation.terminal.out(format === "sarif" ? formatSarif(added, root) : added.map(formatAnnotation).join(""));
  } else {
    const render = { text: reviewText, markdown: reviewMarkdown, letter: reviewLetter }[format];
    invocation.terminal.out(render(worded(found, showPath)));
  }
}
