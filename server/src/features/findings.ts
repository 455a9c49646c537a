/** The findings of one file. The editor, `kwatt check` and a review all get theirs here. */
import { folded, together } from "../rules/folding";
import type { Finding, Fix } from "../rules/rule";
import { isSilenced, silencingFix } from "../rules/silencing";
import type { Derivation, Workspace } from "../workspace/workspace";
import { ask } from "./ask";
import { otherProjectOf } from "./otherProjects";

export const UNKNOWN_KIND = "it is not a device tree, kernel config, command line or sysfs script";

export function findingsOf(workspace: Workspace, path: string): readonly Finding[] {
  return workspace.get(findingsByPath, path);
}

export function whyUnchecked(workspace: Workspace, path: string): string | undefined {
  const file = workspace.files.read(path);
  if (!file) return `it ${workspace.files.whyUnreadable(path)}`;
  const otherProject = otherProjectOf(workspace, file);
  if (otherProject !== undefined) return `it belongs to ${otherProject}, not to Linux`;
  const reasons = ask(workspace, path, (language, document) =>
    language.findings ? [language.whyUnchecked?.(document)] : [],
  );
  return reasons.length === 0 ? UNKNOWN_KIND : reasons.find((reason) => reason !== undefined);
}

const findingsByPath: Derivation<readonly Finding[]> = {
  keep: 8,
  compute: (workspace, path) =>
    ask(workspace, path, (language, document) => {
      const { rules } = workspace.settingsFor(document.file.path);
      const shown = (language.findings?.(document) ?? []).flatMap((finding) => {
        const severity = rules?.[finding.code] ?? finding.severity;
        return severity === "off" || isSilenced(finding) ? [] : [{ ...finding, severity }];
      });
      return folded(shown).map(({ members, ...finding }) => {
        const silence = ({ span, code }: Finding): Fix[] => {
          const { comment } = language;
          const style = typeof comment === "function" ? comment(document, span) : comment;
          return style ? [silencingFix(span, code, style)] : [];
        };
        const title = `Silence ${finding.code} at these ${members.length} places`;
        return { ...finding, fixes: () => [...(finding.fixes?.() ?? []), ...together(title, members.map(silence))] };
      });
    }),
};
