import { basename } from "node:path";
import { listed } from "../../text/units";
import type { Rule } from "../rule";
import type { ScriptOnBoard } from "./subject";

export const attributeOff: Rule<ScriptOnBoard> = {
  code: "system-attribute-off",
  severity: "warning",
  summary: "A script writes an attribute that the config does not build",
  explanation:
    "The file does not exist in that kernel, so the write fails. A write to a path that the script tests, or under a " +
    "condition in a shell script, is not reported. Each missing symbol is reported once.",
  *check(subject) {
    const { script, docs, system } = subject;
    const { config } = system;
    if (!config) return;
    const reported = new Set<string>();
    for (const { path, span, isRooted, branches, ownType } of script.writes) {
      const isOptional = script.tested.has(path) || (script.format === "shell" && branches.length > 0);
      const topic = isRooted && !isOptional && !ownType ? docs.topicAt(path) : undefined;
      const attribute = topic?.isGuess ? undefined : topic?.attribute;
      const needs = attribute?.config ?? attribute?.folder.config ?? [];
      const off = needs
        .map((need) => need.split(" or "))
        .find((any) => any.every((name) => config.isOn(name) === false));
      const [symbol] = off ?? [];
      if (!off || symbol === undefined || reported.has(symbol)) continue;
      reported.add(symbol);
      const names = listed(
        off.map((name) => `CONFIG_${name}`),
        "or",
      );
      const line = config.spanOf(symbol);
      yield {
        span,
        message: `${basename(path)} needs ${names}, which is off in ${basename(config.own.file.path)}, so the write fails. Turn it on, or remove the write.`,
        related: line && [{ span: line, message: "The config's line." }],
        fixes: () => subject.enable(symbol),
      };
    }
  },
};
