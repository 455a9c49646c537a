import { messageOf, Refusal } from "../text/problem";
import type { Workspace } from "../workspace/workspace";
import { recognise } from "./fileKinds";
import type { Document, Language } from "./language";
import { languages } from "./languages";
import { otherProjectOf } from "./otherProjects";

/** Joins the answers of the languages that accept the file. A language that throws costs only its own answer. */
export function ask<T>(
  workspace: Workspace,
  path: string,
  question: (language: Language, document: Document) => readonly T[] | undefined,
): T[] {
  const file = workspace.files.read(path);
  if (!file || recognise(file).kinds.length === 0 || otherProjectOf(workspace, file) !== undefined) return [];
  const document = { workspace, file };
  return languages.flatMap((language) => {
    try {
      return (language.accepts(document) ? question(language, document) : undefined) ?? [];
    } catch (error) {
      workspace.host.logFailure(error instanceof Refusal ? error.message : `${path}: ${messageOf(error)}`);
      return [];
    }
  });
}

export function isServed(workspace: Workspace, path: string): boolean {
  return ask(workspace, path, () => [true]).length > 0;
}
