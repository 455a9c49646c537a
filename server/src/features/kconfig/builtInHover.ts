import { PREFIX } from "../../kconfig/config/configFile";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { existsOn, POWER_OPTIONS } from "../../kconfig/powerOptions";
import { formatKernelVersion } from "../../text/kernelVersion";
import { inlineCode } from "../../text/markdown";

/** What kwatt knows of a power option without a tree. */
export function builtInMarkdown(name: string, config?: KernelConfig): string | undefined {
  const option = POWER_OPTIONS.get(name);
  if (!option) return undefined;
  const version = config?.version;
  const needs = (option.needs ?? [])
    .filter((need) => existsOn(version, need))
    .map((need) => {
      const isOn = config?.isOn(need);
      return inlineCode(need) + (isOn === undefined ? "" : isOn ? " (on)" : " (**off**)");
    });
  const isTooNew = version !== undefined && !existsOn(version, name);
  return [
    `**${inlineCode(PREFIX + name)}**`,
    option.text,
    ...(needs.length > 0 ? [`**Needs** ${needs.join(", ")}`] : []),
    ...(isTooNew
      ? [`It came with Linux ${option.since ?? ""}. This config is for ${formatKernelVersion(version)}.`]
      : []),
    "With a kernel tree, this shows the kernel's own help, every dependency, and the resulting value.",
  ].join("\n\n");
}
