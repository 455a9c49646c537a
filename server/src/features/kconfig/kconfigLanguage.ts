import { dirname, join } from "node:path";
import { isKconfigPath } from "../../kconfig/config/kinds";
import { otherProjectOf } from "../../kconfig/config/otherProjects";
import { DEFAULT_ARCH } from "../../kconfig/model/architecture";
import { sourcedPaths } from "../../kconfig/model/sources";
import { patternFor } from "../../kconfig/model/survey";
import { type Form, FORMS } from "../../kconfig/syntax/forms";
import { type KconfigFile, referencesOf } from "../../kconfig/syntax/tree";
import { kconfigRules } from "../../rules/kconfig";
import type { KconfigReader, KconfigSubject } from "../../rules/kconfig/subject";
import { runRules } from "../../rules/rule";
import { textOf } from "../../text/source";
import { configPathFor } from "../../workspace/kconfig/finding";
import { kconfigFileAt, kconfigRootFor, loneModelAt } from "../../workspace/kconfig/trees";
import { kernelFor } from "../../workspace/kernel";
import type { Document, Language, Link } from "../language";
import { kconfigCompletions } from "./completion";
import { configChoice } from "./configChoices";
import { enableAction } from "./enableAction";
import { inlineValues } from "./inlineValues";
import { type Mention, prefixedMentionAt, symbolNavigation, wordAt } from "./navigation";
import { outlineOf } from "./outline";
import { belongsToTree, loneScope, type SymbolScope, treeScopeFor } from "./scope";

export const kconfigLanguage: Language = {
  accepts: ({ file }) => isKconfigPath(file.path),
  comment: ["#", ""],

  findings(document) {
    const subject = subjectOf(document);
    const { host } = document.workspace;
    return subject ? runRules(kconfigRules, subject, host.logFailure.bind(host)) : [];
  },

  ...symbolNavigation(mentionAt),

  completions(document, offset) {
    const parsed = kconfigFileAt(document.workspace, document.file.path);
    return parsed ? kconfigCompletions(treeScopeOf(document) ?? loneScopeOf(document), parsed, offset) : [];
  },

  outline({ workspace, file }) {
    const parsed = kconfigFileAt(workspace, file.path);
    return parsed ? outlineOf(file, parsed.statements) : [];
  },

  links: linksOf,

  hints(document) {
    const { workspace, file } = document;
    const scope = configPathFor(workspace, file.path) === undefined ? undefined : treeScopeOf(document);
    const parsed = scope?.model.files.get(file.path);
    return scope?.config?.evaluation && parsed ? inlineValues(scope, scope.config.evaluation, parsed) : [];
  },

  actions(document, offset) {
    const mention = mentionAt(document, offset);
    return mention ? enableAction(mention.scope.config, mention.name, document.file) : [];
  },

  choices(document) {
    const choice = belongsToTree(document.workspace, document.file.path) ? configChoice(document) : undefined;
    return choice ? [choice] : [];
  },
};

/** For an architecture that reads the file, if any does. */
function treeScopeOf({ workspace, file: { path } }: Document): SymbolScope | undefined {
  const scope = belongsToTree(workspace, path) ? treeScopeFor(workspace, path) : undefined;
  if (!scope || scope.model.files.has(path)) return scope;
  const survey = scope.survey();
  const arch = survey?.files.get(path)?.arch;
  return survey && (arch === undefined ? scope : scope.on(arch));
}

function loneScopeOf({ workspace, file }: Document): SymbolScope | undefined {
  const model = loneModelAt(workspace, file.path);
  return model && loneScope(model);
}

function subjectOf(document: Document): KconfigSubject | undefined {
  const { workspace, file } = document;
  const found = treeScopeOf(document);
  const isSourced = found?.model.files.has(file.path);
  const model = isSourced ? found?.model : loneModelAt(workspace, file.path);
  const parsed = kconfigFileAt(workspace, file.path);
  if (!model || !parsed) return undefined;
  const isLinux = isSourced === true || !isOfAnotherProject(document, parsed);
  const scope = isLinux ? found : undefined;
  const { kernelRoot, kernelVersion } = workspace.settingsFor(file.path);
  const isNamed = (kernelRoot ?? kernelVersion) !== undefined;
  return {
    parsed,
    model,
    nodes: model.nodes.filter((node) => node.file.path === file.path),
    tree: scope && { model: scope.model, evaluation: scope.config?.evaluation, survey: () => scope.survey() },
    kernel: isSourced || (isLinux && isNamed) ? readerOf(document) : undefined,
  };
}

/** For a file that no tree sources, as a module's. Another project has its own main menu, or Kconfiglib's forms. */
function isOfAnotherProject(document: Document, { spellings }: KconfigFile): boolean {
  const { workspace, file } = document;
  const root = kconfigRootFor(workspace, file.path);
  const hasMainMenu = (folder: string): boolean =>
    folder !== root && /^mainmenu\b/m.test(workspace.files.read(join(folder, "Kconfig"))?.text ?? "");
  return (
    otherProjectOf(file) !== undefined ||
    projectRootsAbove(document).some(hasMainMenu) ||
    spellings.some(({ form }) => (FORMS[form] as Form).owner === "Kconfiglib")
  );
}

function readerOf({ workspace, file }: Document): KconfigReader {
  const { root, version, versionFrom } = kernelFor(workspace, file.path);
  const folders = root === undefined || versionFrom !== "tree" ? [] : [join(root, "scripts/kconfig")];
  const paths = folders.flatMap((folder) => ["lexer.l", "parser.y"].map((name) => join(folder, name)));
  return { version, grammar: () => paths.map((path) => workspace.files.read(path)?.text ?? "").join() };
}

function mentionAt(document: Document, offset: number): Mention | undefined {
  const { workspace, file } = document;
  const scopeFor = (name: string): SymbolScope | undefined => {
    const tree = treeScopeOf(document);
    const lone = tree?.model.files.has(file.path) ? undefined : loneScopeOf(document);
    return tree && !lone?.model.symbols.has(name) ? tree : lone;
  };
  const entry = kconfigFileAt(workspace, file.path)?.entries.findLast(({ start }) => start <= offset);
  const operands = entry ? [...(entry.name ? [entry.name] : []), ...referencesOf(entry)] : [];
  const operand = operands.find(({ start, end }) => start <= offset && offset <= end);
  // Help texts and comments write CONFIG_NAME.
  if (!operand)
    return prefixedMentionAt(file, offset, () => scopeFor(textOf(wordAt(file, offset)).replace(/^CONFIG_/, "")));
  const scope = scopeFor(operand.name);
  return scope && { name: operand.name, span: file.span(operand.start, operand.end), scope };
}

/** Links need no more than the file itself, unless a path names the architecture. */
function linksOf(document: Document): Link[] {
  const { workspace, file } = document;
  const { files } = workspace;
  const root = belongsToTree(workspace, file.path) ? kconfigRootFor(workspace, file.path) : undefined;
  const roots = root === undefined ? projectRootsAbove(document) : [root];
  return (kconfigFileAt(workspace, file.path)?.sources ?? []).flatMap((source) => {
    const { kind, name, start, end } = source.path;
    const arch = name.includes("$") ? (treeScopeOf(document)?.model.arch ?? DEFAULT_ARCH) : DEFAULT_ARCH;
    const path = roots
      .flatMap((top) => sourcedPaths({ root: top, files }, file.path, source, patternFor(top, arch, name)))
      .find((candidate) => files.kind(candidate) === "file");
    const quote = kind === "constant" || kind === "quotedMacro" ? 1 : 0;
    return path === undefined ? [] : [{ span: file.span(start + quote, end - quote), path }];
  });
}

/** Where another project's paths may start: the outermost folder with a Kconfig file first. */
function projectRootsAbove({ workspace, file }: Document): string[] {
  const roots = [dirname(file.path)];
  for (let folder = dirname(dirname(file.path)); folder !== dirname(folder); folder = dirname(folder)) {
    if (workspace.files.kind(join(folder, "Kconfig")) === "file") roots.unshift(folder);
  }
  return roots;
}
