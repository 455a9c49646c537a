/** What the cursor names. Hover, definition and references all start from here, so they always agree. */
import { placeAt } from "../../devicetree/locate";
import type { Cell, DeviceTree, DtNode, DtProperty, MacroMention } from "../../devicetree/tree";
import { type SourceFile, type Span, touches } from "../../text/source";

export type TreeSymbol = { readonly span: Span } & (
  | { readonly kind: "macro"; readonly macro: MacroMention }
  | { readonly kind: "include"; readonly file: SourceFile }
  /** `label` is the one by which it is named here, if any. */
  | { readonly kind: "node"; readonly node: DtNode; readonly label?: string; readonly isBlockName?: boolean }
  | { readonly kind: "property"; readonly property: DtProperty }
);

export function symbolAt(tree: DeviceTree, file: SourceFile, offset: number): TreeSymbol | undefined {
  const macro = tree.source.macros.at(file, offset);
  if (macro) return { kind: "macro", span: macro.span, macro };
  const include = tree.source.includes.find(({ from }) => touches(from, file, offset));
  if (include) return { kind: "include", span: include.from, file: include.file };
  const { reference, label, named, property, isOnPropertyName, cell } = placeAt(tree, file, offset);
  if (reference)
    return reference.target && { kind: "node", span: reference.span, node: reference.target, label: reference.text };
  if (label) return { kind: "node", span: label.span, node: label.node, label: label.name };
  if (named) return { kind: "node", span: named.nameSpan, node: named.node, isBlockName: true };
  if (property && isOnPropertyName) return { kind: "property", span: property.nameSpan, property };
  const target = property && cell && numericTarget(property, cell);
  return target && { kind: "node", span: cell.span, node: target };
}

const PHANDLE_LISTS = /^(?:operating-points-v2|required-opps|(?:cpu|domain)-idle-states|pinctrl-\d+|nvmem-cells)$/;
const PHANDLE_FIRST =
  /-supply$|-gpios$|^(?:cpu|trip|clocks|resets|power-domains|performance-domains|qcom,freq-domain|cooling-device|thermal-sensors|interrupt-parent|next-level-cache|remote-endpoint)$/;

/** In a decompiled tree a phandle is a plain number, and only the property's name tells that it is one. */
function numericTarget({ name, cells }: DtProperty, cell: Cell): DtNode | undefined {
  return PHANDLE_LISTS.test(name) || (cell === cells[0] && PHANDLE_FIRST.test(name)) ? cell.target : undefined;
}
