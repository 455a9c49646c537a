import { basename, dirname, isAbsolute, join } from "node:path";
import type { DeviceTree } from "../../devicetree/tree";
import { leavesCpufreqOpen } from "../../platform/capture/attach";
import { alignedWith } from "../../platform/capture/rounded";
import { placeIn } from "../../platform/fault";
import type { Platform } from "../../platform/platform";
import type { SystemWithPlatform } from "../../platform/system/system";
import type { Finding } from "../../rules/rule";
import { boardConfigRules, captureRules, commandLineConfigRules } from "../../rules/system";
import { isCapturePath } from "../../runtime/capture/sniff";
import type { SourceFile, Span } from "../../text/source";
import { captureChoiceKey, capturedPlatform, capturePathFor, NO_CAPTURE } from "../../workspace/captures";
import { platformFor } from "../../workspace/platforms";
import { systemFor } from "../../workspace/systems";
import type { Workspace } from "../../workspace/workspace";
import { accepts } from "../devicetree/accepts";
import { configChoice } from "../kconfig/configChoices";
import type { ChoicePoint, Document, Language, Lens } from "../language";
import { check, obstaclesOf, systemSubject } from "./subjects";

/** A board beside its config, its command line and its capture. */
export const boardInSystem: Language = {
  accepts,
  comment: ["/*", "*/"],
  findings({ workspace, file }) {
    const system = systemFor(workspace, file.path);
    const tree = system?.platform.tree;
    if (!system || !tree || tree.isPartial) return [];
    const findings = [...configFindings(workspace, system, tree), ...captureFindings(workspace, system.platform)];
    return findings.flatMap((finding) => {
      const shownAt = placeInFile(tree, file, finding.span);
      // An include line has no room for every OPP that a chip lacks.
      return shownAt ? [finding.severity === "info" ? finding : { ...finding, shownAt }] : [];
    });
  },
  lenses: captureLenses,
  choices(document) {
    const platform = platformFor(document.workspace, document.file.path);
    if (!platform?.tree || platform.cpus.length === 0) return [];
    return [captureChoice(document.workspace, platform, platform.tree), configChoice(document)].flatMap(
      (choice) => choice ?? [],
    );
  },
};

function configFindings(workspace: Workspace, system: SystemWithPlatform, tree: DeviceTree): Finding[] {
  if (!system.config) return [];
  // A command line from a setting has no line of its own.
  const obstacles = obstaclesOf(system).map((obstacle) =>
    obstacle.span && !isAbsolute(obstacle.span.file.path) ? { ...obstacle, span: topOf(tree) } : obstacle,
  );
  const rules = [...boardConfigRules, ...commandLineConfigRules];
  return check(workspace, rules, systemSubject(workspace, system, obstacles));
}

function captureFindings(workspace: Workspace, board: Platform): Finding[] {
  const captured = board.tree && board.capture && capturedPlatform(workspace, board.capture.file.path);
  return captured ? check(workspace, captureRules, { board, captured: alignedWith(captured, board) }) : [];
}

/** The span itself, or the `#include` by which the file reaches it. Nothing if it does not. */
function placeInFile(tree: DeviceTree, file: SourceFile, span: Span): Span | undefined {
  let place: Span | undefined = span;
  for (let depth = 0; place && place.file.path !== file.path && depth < tree.inclusions.length; depth++) {
    const { path }: SourceFile = place.file;
    place = tree.inclusions.find((inclusion) => inclusion.file.path === path)?.from;
  }
  // A blob's spans are in its decompiled text, and a built-in command line's are in the config.
  return place?.file.path === file.path ? place : tree.file.path === file.path ? topOf(tree) : undefined;
}

function topOf({ root, file }: DeviceTree): Span {
  return root.blocks.find(({ nameSpan }) => nameSpan.file.path === file.path)?.nameSpan ?? file.span(0);
}

/** Offered where a capture would add something, or one is open or in use. */
function captureChoice(workspace: Workspace, platform: Platform, { file }: DeviceTree): ChoicePoint | undefined {
  const key = captureChoiceKey(file.path);
  const path = capturePathFor(workspace, file.path);
  const hasUnknowns = platform.domains.some(({ hidden }) => hidden) || leavesCpufreqOpen(platform);
  const isOneOpen = workspace.files.openPaths().some(isCapturePath);
  if (!hasUnknowns && !isOneOpen && path === undefined && workspace.choice(key) === undefined) return undefined;
  return {
    key,
    title: "Capture",
    current: path === undefined ? "none" : `${basename(path)}${platform.capture ? "" : " (not used)"}`,
    allowsFile: true,
    options() {
      const nearby = [dirname(file.path), ...workspace.folderPaths()].flatMap((folder) =>
        workspace.files.list(folder).map(({ name }) => join(folder, name)),
      );
      const found = [...workspace.files.openPaths(), ...nearby].filter(isCapturePath);
      return [
        ...[...new Set([...(path === undefined ? [] : [path]), ...found])].map((value) => {
          return { value, label: basename(value), detail: dirname(value) };
        }),
        { value: NO_CAPTURE, label: "None", detail: "To make one, use the command Open Capture Script" },
      ];
    },
  };
}

/** Over each table whose figures live on the board. */
function captureLenses({ workspace, file }: Document): Lens[] {
  const { tree, domains = [], capture } = platformFor(workspace, file.path) ?? {};
  if (!tree) return [];
  const open = domains.filter(({ hidden, unlisted }) => hidden ?? unlisted);
  const nodes = new Set(open.flatMap(({ table, provider, node }) => table?.node ?? provider?.node ?? node ?? []));
  const title = capture ? `figures from ${basename(capture.file.path)}` : "attach a capture";
  const action = { kind: "choose", key: captureChoiceKey(tree.file.path) } as const;
  return Array.from(nodes, (node) => placeIn(node))
    .filter((span) => span.file.path === file.path)
    .map((span) => ({ kind: "summaries", span, title, action }));
}
