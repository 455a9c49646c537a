import { basename } from "node:path";
import { PREFIX, spanOfLine } from "../../kconfig/config/configFile";
import { abridged } from "../../kconfig/explain/requirements";
import type { Doubt, KernelConfig } from "../../kconfig/kernelConfig";
import { POWER_OPTIONS } from "../../kconfig/powerOptions";
import { formatKernelVersion } from "../../text/kernelVersion";
import { counted, listed } from "../../text/units";
import type { Rule } from "../rule";
import { type ConfigSubject, outcomeOf } from "./subject";

const MAX_PLACES = 10;

export const otherKernel: Rule<ConfigSubject> = {
  code: "config-other-kernel",
  severity: "info",
  summary: "The config is for another kernel than the tree, or than the config in force",
  explanation:
    "Dependencies differ between versions, architectures and vendors, so kwatt reports only what holds for the kernel " +
    "that the file is meant for. The related places show what a build with this tree would change. For a full check, " +
    "use the matching tree. A fragment is not merged on a config of another architecture or version unless you pick it.",
  *check({ byTree: { config, overruled } }) {
    const { own, evaluation, doubt, rejectedBase } = config;
    const span = own.file.span(0, own.file.lineEnd(0));
    if (!evaluation || !doubt) {
      if (!rejectedBase) return;
      const message = `${basename(rejectedBase.path)} is not used as the base of this fragment: ${rejectedBase.objection}. kwatt makes only the checks that need no base. Pick a base for a full check.`;
      yield { span, message };
      return;
    }
    const unknown = own.lines.filter(({ text }, at) => text !== "n" && !config.symbolOfLine(at));
    const changes = [
      ...overruled.map((item) => ({ line: item.line, message: outcomeOf(item) })),
      ...unknown.map((line) => ({ line, message: `This tree has no ${PREFIX}${line.name}` })),
    ].sort((a, b) => Number(POWER_OPTIONS.has(b.line.name)) - Number(POWER_OPTIONS.has(a.line.name)));
    if (changes.length === 0 && doubt !== "version") return;
    const cause = causeOf(
      config,
      doubt,
      unknown.map(({ name }) => name),
    );
    const effect =
      changes.length === 0 ? "" : ` A build with this tree would drop or change ${counted(changes.length, "line")}.`;
    yield {
      span,
      message: cause + effect,
      related: changes.slice(0, MAX_PLACES).map(({ line, message }) => ({ span: spanOfLine(line), message })),
    };
  },
};

function causeOf({ version, evaluation, arch }: KernelConfig, doubt: Doubt, unknown: readonly string[]): string {
  const [own, tree] = [version, evaluation?.model.dialect.version].map((one) => (one ? formatKernelVersion(one) : "?"));
  const reduced = "so only the main power options are checked.";
  switch (doubt) {
    case "version":
      return `This config is for Linux ${own ?? ""}, and the tree is ${tree ?? ""}, so kwatt makes only the checks that need no tree.`;
    case "patched":
      return `This config seems to be for a patched kernel or another version: the tree has no ${listed(abridged(unknown, 4), "or")}. Only the main power options are checked.`;
    case "architecture":
      return `Nothing in this config shows its architecture, ${reduced} kwatt assumes ${arch.name}; choose the architecture for a full check.`;
    case "Buildroot":
      return `Buildroot's defconfigs do not name one mainline version for this config, ${reduced}`;
    case "Fedora":
      return `Fedora's configs also list the options of other architectures and of its patches, ${reduced}`;
    case "OpenWrt":
      return `OpenWrt patches the kernel's Kconfig and adds options from its packages, ${reduced}`;
  }
}
