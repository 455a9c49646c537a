/** The words of the bindings in a kernel tree. */
import { dirname, join } from "node:path";
import { type BindingText, propertyInSchema, readSchema, type Schema } from "../kerneldocs/bindings/schema";
import { introductionOfText, paragraphNaming, propertyInText } from "../kerneldocs/bindings/textBinding";
import { isInside } from "../text/paths";
import type { SourceFile } from "../text/source";
import { BINDINGS_FOLDER } from "./compatibles";
import type { Derivation, Workspace } from "./workspace";

const MAX_FILES_FOLLOWED = 24;

/** From the first of these bindings, or of those that they build on, that describes the property. */
export function propertyText(
  workspace: Workspace,
  root: string,
  paths: readonly string[],
  name: string,
): BindingText | undefined {
  for (const path of paths) {
    for (const schema of schemasFrom(workspace, root, path)) {
      const found = propertyInSchema(schema, name);
      if (found) return found;
    }
    const file = path.endsWith(".txt") ? workspace.files.read(path) : undefined;
    // A one-word name is too common in prose to be found there.
    const found =
      file && (propertyInText(file, name) ?? (name.includes("-") ? paragraphNaming(file, name) : undefined));
    if (found) return found;
  }
  return undefined;
}

/** A schema with no description of its own has that of the one it builds on. */
export function introductionOf(
  workspace: Workspace,
  root: string,
  file: SourceFile,
): { title: string | undefined; description: BindingText | undefined } {
  if (file.path.endsWith(".txt")) return introductionOfText(file);
  const [own, base] = schemasFrom(workspace, root, file.path);
  return { title: own?.title, description: own?.description ?? base?.description };
}

/** A schema, then those that its `$ref`s reach, the nearest first. */
function* schemasFrom(workspace: Workspace, root: string, start: string): Generator<Schema> {
  const folder = join(root, BINDINGS_FOLDER);
  const paths = new Set(start.endsWith(".yaml") ? [start] : []);
  for (const path of paths) {
    const schema = workspace.get(schemas, path);
    if (!schema) continue;
    yield schema;
    for (const reference of schema.references) {
      const absolute = /^(?:http:\/\/devicetree\.org)?\/schemas\/(.+)/.exec(reference)?.[1];
      const next = absolute === undefined ? join(dirname(path), reference) : join(folder, absolute);
      if (isInside(next, folder) && paths.size < MAX_FILES_FOLLOWED) paths.add(next);
    }
  }
}

const schemas: Derivation<Schema | undefined> = {
  keep: 64,
  compute({ files }, path) {
    const file = files.read(path);
    return file && readSchema(file);
  },
};
