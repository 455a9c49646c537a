import { absenceNote } from "../../kerneldocs/lifetimes";
import { commonParameters } from "../../kerneldocs/parameters/catalogue";
import type { ParameterFacts } from "../../kerneldocs/parameters/parameter";
import { escapeMarkdown, inlineCode, paragraphs } from "../../text/markdown";
import type { Kernel } from "../../workspace/kernel";
import { parameterDocsOf, powerParametersOf } from "../../workspace/kernelDocs";
import type { Workspace } from "../../workspace/workspace";
import { factLine, needsConfig, quotedPassage, typeSummary, wordList, wordMeaning } from "../documentation";

const MAX_ENTRIES = 4;

export function builtInParameters(workspace: Workspace, kernel: Kernel): ParameterFacts[] {
  return [...powerParametersOf(workspace, kernel).values(), ...commonParameters()];
}

/** Our facts first, then the tree's own words. Nothing if neither has the name. */
export function parameterMarkdown(
  { name, value }: { readonly name: string; readonly value?: string },
  workspace: Workspace,
  kernel: Kernel,
): string | undefined {
  const facts = builtInParameters(workspace, kernel).find((candidate) => candidate.name === name);
  const entries = parameterDocsOf(workspace, kernel)?.named(name).slice(0, MAX_ENTRIES) ?? [];
  if (!facts && entries.length === 0) return undefined;
  const absence = facts && entries.length === 0 ? absenceNote(kernel.version, facts) : undefined;
  return paragraphs(
    `**${inlineCode(name)}** (kernel parameter)`,
    absence && `${absence} ${facts?.obsolete ?? ""}`.trim(),
    facts && factsMarkdown(facts, value),
    ...entries.map(({ passage, tags }) => quotedPassage(passage, escapeMarkdown(tags.join(", ")))),
  );
}

/** What the kernel does with a name that its documentation does not have. */
export function undocumentedMarkdown(name: string, hasTree: boolean): string {
  const [module = "", option] = name.split(".");
  const meaning =
    option === undefined
      ? "If no driver claims it, the kernel passes it on to init."
      : `It sets ${inlineCode(option)} of the module ${inlineCode(module)}, or is meant for a program of that name.`;
  const status = hasTree
    ? "Not in this tree's `kernel-parameters.txt`."
    : "Set `kwatt.kernelRoot` to see a kernel tree's documentation for it.";
  return paragraphs(`**${inlineCode(name)}** (kernel parameter)`, `${status} ${meaning}`);
}

function factsMarkdown({ summary, type, config, isX86Only }: ParameterFacts, value: string | undefined): string {
  return paragraphs(
    summary,
    type && value !== undefined ? wordMeaning(type, value) : undefined,
    factLine(
      type ? `takes ${typeSummary(type)}` : undefined,
      isX86Only ? "x86 only" : undefined,
      needsConfig(config ? [config] : []),
    ),
    type && wordList(type),
  );
}
