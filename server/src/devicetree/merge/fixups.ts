/**
 * A compiled overlay holds numbers where its source had references, and lists those places in `__fixups__` and
 * `__local_fixups__`. Turning them back into references lets it be applied like any other overlay.
 */
import { groupedBy } from "../../text/collections";
import { PassageWriter } from "../passage";
import { parse } from "../syntax/parser";
import type { PropertySyntax } from "../syntax/syntax";
import { ROOT } from "./draft";
import type { MergedTree } from "./mergedTree";
import { Merger } from "./merger";
import type { Node } from "./node";
import type { Property } from "./property";

interface Fixup {
  readonly property: Property;
  readonly byteOffset: number;
  /** As it would be written: `&label` or `&{/path}`. */
  readonly reference: string;
}

export function hasFixups({ drafts }: Merger): boolean {
  return ["__fixups__", "__local_fixups__"].some((name) => drafts.child(ROOT, name) !== undefined);
}

/** The overlay with references in place of those numbers. */
export function withReferencesRestored(overlay: MergedTree): Merger {
  const fixups = [...labelFixups(overlay), ...localFixups(overlay)];
  const restored = new Merger(overlay.merger);
  const replacements = groupedBy(fixups, ({ property }) => property).map((group) => {
    const { syntax } = group[0].property;
    return [syntax, withReferences(group) ?? syntax] as const;
  });
  restored.replace(new Map(replacements));
  return restored;
}

/** A tree built with `dtc -@` lists its labels in `__symbols__`. Its decompiled text may have them nowhere else. */
export function withSymbolsAsLabels({ merger, root }: MergedTree): Merger {
  const labelled = new Merger(merger);
  for (const { name, strings } of root.child("__symbols__")?.properties ?? []) {
    const id = merger.labels.find(name) ?? merger.drafts.descendant(ROOT, strings[0]?.text ?? "?");
    if (id !== undefined) labelled.labels.add(name, id);
  }
  return labelled;
}

/** Each entry is `label = "/path:property:offset", ...`. */
function* labelFixups(overlay: MergedTree): Generator<Fixup> {
  for (const { name: label, strings } of overlay.root.child("__fixups__")?.properties ?? []) {
    for (const { text, span } of strings) {
      const [, path = "?", name = "", offset] = /^([^:]*):([^:]+):(\d+)$/.exec(text) ?? [];
      const property = overlay.root.descendant(path)?.property(name);
      const byteOffset = Number(offset);
      if (property && byteOffset + 4 <= property.byteLength) yield { property, byteOffset, reference: `&${label}` };
      else overlay.merger.report("invalid", span, `This names no cell of the overlay, ${NOT_APPLIED}.`);
    }
  }
}

/** `__local_fixups__` mirrors the overlay's nodes. Each of its properties lists offsets in the property of that name. */
function* localFixups(overlay: MergedTree): Generator<Fixup> {
  const top = overlay.root.child("__local_fixups__");
  if (!top) return;
  const byPhandle = new Map(overlay.root.subtree().map((node) => [phandleOf(node), node]));
  for (const mirror of top.subtree()) {
    const node = overlay.root.descendant(mirror.path.slice(top.path.length));
    for (const { name, cells } of mirror.properties) {
      const property = node?.property(name);
      for (const { value: byteOffset, span } of cells) {
        if (!property || byteOffset + 4 > property.byteLength) {
          overlay.merger.report("invalid", span, `This names no cell of the overlay, ${NOT_APPLIED}.`);
          continue;
        }
        const cell = property.cells[byteOffset / 4];
        const target = cell && !cell.isReference ? byPhandle.get(cell.value) : undefined;
        if (target) yield { property, byteOffset, reference: `&{${target.path}}` };
      }
    }
  }
}

const NOT_APPLIED = "so the overlay cannot be applied. Correct it, or compile the overlay again from its source";

function phandleOf(node: Node): number | undefined {
  if (node.path.startsWith("/__")) return undefined;
  return (node.property("phandle") ?? node.property("linux,phandle"))?.cells[0]?.value;
}

/** The property written again as cells, each at the place of the one that it stands for. */
function withReferences(fixups: readonly [Fixup, ...Fixup[]]): PropertySyntax | undefined {
  const { name, nameSpan, span, cells, byteLength, syntax } = fixups[0].property;
  if (4 * cells.length !== byteLength || syntax.references.length > 0) return undefined;
  const references = new Map(fixups.map(({ byteOffset, reference }) => [byteOffset / 4, reference]));
  const writer = new PassageWriter(span.file);
  const first = cells[0]?.span.start ?? span.end;
  writer.insert(name, nameSpan.start, nameSpan.end);
  writer.insert(" = <", first - 1, first);
  for (const [index, { value, span: place }] of cells.entries()) {
    const written = place.file.text.slice(place.start, place.end);
    const number = Number(written) === value && !/^0\d/.test(written) ? written : `0x${value.toString(16)}`;
    writer.insert(`${references.get(index) ?? number} `, place.start, place.end);
  }
  writer.insert(">", span.end - 2, span.end - 1);
  writer.insert(";", span.end - 1, span.end);
  const [statement] = parse(writer.take()).statements;
  const [member] = statement?.kind === "block" ? statement.members : [];
  return member?.kind === "property" ? member : undefined;
}
