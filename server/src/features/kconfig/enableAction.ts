import { basename } from "node:path";
import { PREFIX } from "../../kconfig/config/configFile";
import type { KernelConfig } from "../../kconfig/kernelConfig";
import { isLogic } from "../../kconfig/model/model";
import { enablingFixes } from "../../rules/config/fixes";
import type { SourceFile } from "../../text/source";
import type { OptionAction } from "../language";

/** For an option that is off, or may be. `from` is the file that names it. */
export function enableAction(config: KernelConfig | undefined, name: string, from: SourceFile): OptionAction[] {
  const symbol = config?.evaluation?.model.symbols.get(name);
  if (!config || config.isOn(name) || (config.evaluation && !(symbol && isLogic(symbol)))) return [];
  const { path } = config.own.file;
  const where = path === from.path ? "" : ` in ${basename(path)}`;
  const title = `Enable ${PREFIX}${name}`;
  return [
    {
      title: title + where,
      option: config.evaluation && { name, value: "y", config: path },
      fixes: () =>
        enablingFixes(config, name).map((fix) => ({ ...fix, title: fix.title.replace(title, title + where) })),
    },
  ];
}
