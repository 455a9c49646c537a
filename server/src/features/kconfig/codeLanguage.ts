import { withoutPrefix } from "../../kconfig/config/configFile";
import { isInAnotherProject } from "../../workspace/kconfig/configs";
import { kconfigRootFor } from "../../workspace/kconfig/trees";
import { fileKinds } from "../fileKinds";
import type { Language } from "../language";
import { builtInMarkdown } from "./builtInHover";
import { prefixedMentionAt, symbolNamed, symbolNavigation } from "./navigation";
import { belongsToTree, treeScopeFor } from "./scope";
import { symbolMarkdown } from "./symbolHover";

/** `CONFIG_NAME` in a kernel's code, or a module's. It has no findings, so Kconfig is loaded only when someone points at one. */
export const kconfigInCode: Language = {
  accepts: ({ workspace, file }) =>
    fileKinds.configInCode.matches(file) &&
    kconfigRootFor(workspace, file.path) !== undefined &&
    (belongsToTree(workspace, file.path) || !isInAnotherProject(workspace, file.path)),

  ...symbolNavigation(({ workspace, file }, offset) =>
    prefixedMentionAt(file, offset, () => treeScopeFor(workspace, file.path)),
  ),

  describe(workspace, directory, name) {
    const scope = /^(?:CONFIG_\w+|[A-Z\d][A-Z\d_]+)$/.test(name) ? treeScopeFor(workspace, directory) : undefined;
    return scope
      ? symbolMarkdown(scope, symbolNamed(scope, withoutPrefix(name)))
      : builtInMarkdown(withoutPrefix(name));
  },
};
