import { join } from "node:path";
import { writeConfig } from "../../../server/src/kconfig/evaluate/result";
import { mergedConfig } from "../../../server/src/workspace/kconfig/configs";
import { newService } from "../../support/project";
import type { KernelTree } from "../support/trees";

/** kwatt with a tree loaded once, and configs given to it as unsaved buffers. */
export function ours({ root }: KernelTree, probe: boolean) {
  const service = newService();
  const { workspace } = service;
  let configuredArch: string | undefined;
  const open = (arch: string, name: string, text: string) => {
    if (arch !== configuredArch) workspace.configure({ kernelRoot: root, arch, probe });
    configuredArch = arch;
    const path = join(root, name);
    workspace.files.setBuffer(path, text);
    return path;
  };
  const evaluate = (arch: string, name: string, text: string) =>
    mergedConfig(workspace, [open(arch, name, text)])!.evaluation!;
  return {
    service,
    open,
    evaluate,
    write: (arch: string, name: string, text: string) => writeConfig(evaluate(arch, name, text)),
    findings: (arch: string, name: string, text: string) => service.findings(open(arch, name, text)),
  };
}
