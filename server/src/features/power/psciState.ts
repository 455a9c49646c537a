/** `arm,psci-suspend-param` in words. The bit fields are those of `include/uapi/linux/psci.h`. */
import { readU32 } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";

const PARAMETER = "arm,psci-suspend-param";
const ORIGINAL_BITS = 0x0301ffff;

/** The firmware has one format for all states, and does not say which in the tree; bits outside the original one do. */
export function psciState(state: DtNode, value: number, length?: "brief"): string {
  const kind = (bit: number): string => (((value >>> bit) & 1) === 1 ? "power-down" : "standby");
  const values = [value, ...statesBeside(state).map((other) => readU32(other, PARAMETER) ?? 0)];
  if (values.some((other) => (other & ~ORIGINAL_BITS) !== 0)) {
    return `${kind(30)}, state 0x${(value & 0x0fffffff).toString(16)} (extended format)`;
  }
  const doubt = length === "brief" ? "original format" : "if in the original format";
  return `${kind(16)} at level ${value >>> 24}, state 0x${(value & 0xffff).toString(16)} (${doubt})`;
}

/** `idle-states` and `domain-idle-states` stand side by side. */
function statesBeside(state: DtNode): DtNode[] {
  return (state.parent?.parent?.children ?? []).flatMap(({ children }) => children);
}
