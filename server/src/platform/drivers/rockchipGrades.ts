/**
 * Rockchip's own kernel measures each cluster and each device at boot. Grade n selects `opp-microvolt-Ln` and, in a
 * table with `rockchip,supported-hw`, bit n of the second mask. The first mask is the chip's variant.
 */
import { readU32s } from "../../devicetree/read";
import type { DtNode } from "../../devicetree/tree";
import { type BinScheme, hasSupportedHw, numberedLevel, voltageNames } from "../binSchemes";

/** Rows of a lowest reading, a highest reading and the grade for that range. */
const GRADE_TABLES = ["rockchip,pvtm-voltage-sel", "rockchip,leakage-voltage-sel"];
/** The standard chip, and those for cars and for industry. */
const VARIANTS = 3;
const MOST_GRADES = 16;

export function rockchipGrades(table: DtNode): BinScheme | undefined {
  const setsMasks = hasSupportedHw([table]);
  const named = voltageNames([table]).flatMap((name) => (/^L\d+$/.test(name) ? Number(name.slice(1)) : []));
  if (!setsMasks && named.length === 0) return undefined;
  const measured = GRADE_TABLES.flatMap((name) => readU32s(table, name).filter((_, index) => index % 3 === 2));
  const known = measured.length > 0 ? measured : named;
  const count = known.length > 0 ? Math.min(Math.max(...known) + 1, MOST_GRADES) : MOST_GRADES;
  const values = Array.from({ length: count }, (_, grade) => ({
    word: `L${grade}`,
    name: `L${grade}`,
    mask: setsMasks ? 2 ** grade : undefined,
  }));
  const variants = numberedLevel("variant", VARIANTS);
  const usualFirst = { ...variants, values: variants.values.map((value) => ({ ...value, isUsual: value.mask === 1 })) };
  return { levels: [...(setsMasks ? [usualFirst] : []), { title: "grade", values }] };
}
