import { type ApiName, ENERGY_MODEL_NAME, energyModelApi } from "../kerneldocs/api/energyModelApi";
import { kernelDocToMarkdown } from "../kerneldocs/api/kernelDoc";
import { absenceNote } from "../kerneldocs/lifetimes";
import { presenceOn } from "../profile/profile";
import type { KernelVersion } from "../text/kernelVersion";
import { codeBlock, inlineCode, linkTo, paragraphs } from "../text/markdown";
import { kernelFor } from "../workspace/kernel";
import { energyModelSourcesOf } from "../workspace/kernelDocs";
import type { Workspace } from "../workspace/workspace";
import { fileKinds } from "./fileKinds";
import type { Language } from "./language";

/** Hover on the Energy Model's functions and structures in C. */
export const energyModelInC: Language = {
  accepts: ({ file }) => fileKinds.energyModelInC.matches(file),
  hover({ workspace, file }, offset) {
    const before = /\w*$/.exec(file.text.slice(Math.max(0, offset - 64), offset))?.[0] ?? "";
    const name = before + (/^\w*/.exec(file.text.slice(offset, offset + 64))?.[0] ?? "");
    const markdown = apiMarkdown(workspace, file.path, name);
    const start = offset - before.length;
    return markdown === undefined ? undefined : { span: file.span(start, start + name.length), markdown };
  },
  describe: (workspace, directory, name) => apiMarkdown(workspace, directory, name.replace(/^struct +|\(\)$/g, "")),
};

function apiMarkdown(workspace: Workspace, path: string, name: string): string | undefined {
  if (ENERGY_MODEL_NAME.exec(name)?.[0] !== name) return undefined;
  const kernel = kernelFor(workspace, path);
  const sources = energyModelSourcesOf(workspace, kernel);
  const doc = sources?.docs.find((candidate) => candidate.name === name);
  if (doc) return paragraphs(codeBlock(doc.declaration, "c"), kernelDocToMarkdown(doc), linkTo(doc.nameSpan));
  const known = energyModelApi().get(name);
  if (!known) return undefined;
  // The tree has the last word, since stable and vendor kernels take newer functions in.
  const declared = sources?.declared.get(name);
  const absence = declared ? undefined : absenceOf(known, kernel.version);
  return paragraphs(`**${inlineCode(name)}** (Energy Model)`, absence, known.summary, declared && linkTo(declared));
}

function absenceOf(name: ApiName, version: KernelVersion): string | undefined {
  const note = absenceNote(version, name);
  const replacement = presenceOn(version, name) === "removed" ? name.successor : name.predecessor;
  return note && replacement ? `${note} Use ${inlineCode(replacement)} instead.` : note;
}
