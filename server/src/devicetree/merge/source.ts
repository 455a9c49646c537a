import { groupsByKey } from "../../text/collections";
import type { SourceFile } from "../../text/source";
import type { Passage } from "../passage";
import type { Inclusion, Macros, NodeBlock, NodeReference, TreeSource } from "../tree";
import type { MergedTree } from "./mergedTree";
import type { Property } from "./property";

/** Picks out what one file wrote from the merger's records, when that is first asked for. */
export class MergedSource implements TreeSource {
  private readonly blocks = new Map<string, NodeBlock[]>();
  private readonly properties = new Map<string, Property[]>();
  private readonly references = new Map<string, NodeReference[]>();

  constructor(
    private readonly tree: MergedTree,
    readonly includes: readonly Inclusion[],
    readonly macros: Macros,
  ) {}

  blocksIn(file: SourceFile): readonly NodeBlock[] {
    return kept(this.blocks, file, () =>
      this.tree.merger.writings.flatMap((writing) =>
        isIn(file, writing.syntax) ? [this.tree.node(writing.node).blockOf(writing)] : [],
      ),
    );
  }

  propertiesIn(file: SourceFile): readonly Property[] {
    return kept(this.properties, file, () => {
      const writings = this.tree.merger.writings.filter(({ syntax }) =>
        syntax.passage.files.some(({ path }) => path === file.path),
      );
      const nodes = [...new Set(writings.map(({ node }) => node))];
      const defined = groupsByKey(
        nodes.flatMap((id) => this.tree.node(id).definitions),
        ({ writing }) => writing,
      );
      return writings.flatMap((writing) => defined.get(writing)?.filter(({ syntax }) => isIn(file, syntax)) ?? []);
    });
  }

  referencesIn(file: SourceFile): readonly NodeReference[] {
    return kept(this.references, file, () => {
      const inValues = this.propertiesIn(file).flatMap((property) => {
        const { passage, references } = property.syntax;
        return references.map((reference, index) => ({ passage, reference, target: property.target(index) }));
      });
      const inStatements = this.tree.merger.references
        .filter(({ passage, reference: { start } }) => isIn(file, { passage, start }))
        .map((written) => ({
          ...written,
          target: written.target === undefined ? undefined : this.tree.node(written.target),
        }));
      return [...inStatements, ...inValues].map(({ passage, reference: { text, start, end }, target }) => ({
        text,
        span: passage.span(start, end),
        target,
      }));
    });
  }
}

function kept<T>(cache: Map<string, T>, { path }: SourceFile, compute: () => T): T {
  const value = cache.get(path) ?? compute();
  cache.set(path, value);
  return value;
}

function isIn({ path }: SourceFile, { passage, start }: { passage: Passage; start: number }): boolean {
  return (passage.files.length === 1 ? passage.files[0] : passage.span(start, start).file).path === path;
}
