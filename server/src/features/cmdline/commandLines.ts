import { presenceOn } from "../../profile/profile";
import { commandLineRules } from "../../rules/cmdline";
import { withFittingFixes } from "../../rules/cmdline/fixes";
import type { CommandLineSubject } from "../../rules/cmdline/subject";
import { type Finding, runRules } from "../../rules/rule";
import { type CommentStyle, firstOfContinued } from "../../rules/silencing";
import { type BootParameter, type CommandLine, commandLineFromText } from "../../runtime/cmdline/commandLine";
import { commentMarkIn, holdsCommandLine } from "../../runtime/cmdline/sources";
import { escapeMarkdown, paragraphs } from "../../text/markdown";
import { type Span, touches } from "../../text/source";
import { type Kernel, kernelFor } from "../../workspace/kernel";
import { hasGovernor, parameterDocsOf, powerParametersOf } from "../../workspace/kernelDocs";
import { commandLinesAt } from "../../workspace/scripts";
import type { Workspace } from "../../workspace/workspace";
import { valueCompletions } from "../documentation";
import type { Completion, Document, Language } from "../language";
import { findingsThatHold } from "../onEverySeries";
import { builtInParameters, parameterMarkdown, undocumentedMarkdown } from "./parameterMarkdown";

/** `bootargs`, `CONFIG_CMDLINE`, and the files of boot loaders. */
export const commandLines: Language = {
  accepts: ({ file }) => holdsCommandLine(file),
  comment: commentAboveParameter,
  findings({ workspace, file }) {
    const lines = commandLinesAt(workspace, file.path);
    return lines.length > 0
      ? findingsThatHold(kernelFor(workspace, file.path), (kernel) => findingsOn(lines, workspace, kernel))
      : [];
  },
  hover(document, offset) {
    const parameter = parameterAt(document, offset);
    if (!parameter || !/^[\w.]+$/.test(parameter.name)) return undefined;
    const kernel = kernelFor(document.workspace, document.file.path);
    const docs = parameterDocsOf(document.workspace, kernel);
    const markdown = parameterMarkdown(parameter, document.workspace, kernel);
    return { span: parameter.span, markdown: markdown ?? undocumentedMarkdown(parameter.name, docs !== undefined) };
  },
  definitions(document, offset) {
    const { workspace, file } = document;
    const parameter = parameterAt(document, offset);
    const entries = parameter && parameterDocsOf(workspace, kernelFor(workspace, file.path))?.named(parameter.name);
    return entries?.map(({ passage }) => passage.title) ?? [];
  },
  completions,
  describe(workspace, directory, name) {
    const line = commandLineFromText(name);
    const [parameter, other] = line.parameters;
    if (!parameter || other) return undefined;
    const kernel = kernelFor(workspace, directory);
    const markdown = parameterMarkdown(parameter, workspace, kernel);
    const findings = markdown && parameter.value ? findingsOn([line], workspace, kernel) : [];
    return markdown && paragraphs(...findings.map(({ message }) => `**Note:** ${escapeMarkdown(message)}`), markdown);
  },
};

/** None on a later line of a quoted string, where the comment would become part of the command line. */
export function commentAboveParameter({ workspace, file }: Document, span: Span): CommentStyle | undefined {
  const mark = commentMarkIn(file);
  const place = file.lineStart(firstOfContinued(file, file.lineAt(span.start)));
  const stretches = commandLinesAt(workspace, file.path).flatMap(({ spans }) => spans);
  return mark === undefined || stretches.some(({ start, end }) => start < place && place <= end)
    ? undefined
    : [mark, ""];
}

function findingsOn(lines: readonly CommandLine[], workspace: Workspace, kernel: Kernel): Finding[] {
  const shared: Omit<CommandLineSubject, "line"> = {
    facts: powerParametersOf(workspace, kernel),
    version: kernel.version,
    isVersionKnown: kernel.versionFrom !== "default",
    arch: kernel.arch,
    isDocumented: (name) => (parameterDocsOf(workspace, kernel)?.named(name).length ?? 0) > 0,
    treeHasGovernor: (governors, name) => hasGovernor(workspace, kernel, governors, name),
  };
  const logFailure = workspace.host.logFailure.bind(workspace.host);
  return lines.flatMap((line) =>
    runRules(commandLineRules, { line, ...shared }, logFailure).map((finding) => withFittingFixes(finding, line)),
  );
}

function parameterAt({ workspace, file }: Document, offset: number): BootParameter | undefined {
  return commandLinesAt(workspace, file.path)
    .flatMap(({ parameters }) => parameters)
    .find(({ span }) => touches(span, file, offset));
}

function completions(document: Document, offset: number): Completion[] {
  const { workspace, file } = document;
  const line = commandLinesAt(workspace, file.path).find(({ spans }) =>
    spans.some((span) => touches(span, file, offset)),
  );
  if (!line) return [];
  const prefix = line.module === undefined ? "" : `${line.module}.`;
  const kernel = kernelFor(workspace, file.path);
  const builtIn = builtInParameters(workspace, kernel).filter(
    (facts) => presenceOn(kernel.version, facts) === "present",
  );
  const parameter = parameterAt(document, offset);
  if (parameter?.valueSpan && offset > parameter.nameSpan.end) {
    return valueCompletions(builtIn.find(({ name }) => name === parameter.name)?.type ?? {}, parameter.valueSpan);
  }
  const docs = parameterDocsOf(workspace, kernel);
  const takesValue = new Set(builtIn.filter(({ type }) => type).map(({ name }) => name));
  const names = [...builtIn, ...(docs?.entries ?? [])]
    .map(({ name }) => name)
    .filter((name) => !name.includes("*") && name.startsWith(prefix));
  return [...new Set(names)].map((name) => ({
    label: name.slice(prefix.length),
    kind: "property",
    replaces: parameter?.nameSpan ?? file.span(offset),
    text: name.slice(prefix.length) + (takesValue.has(name) && parameter?.value === undefined ? "=" : ""),
    documentation: () => parameterMarkdown({ name }, workspace, kernel),
  }));
}
