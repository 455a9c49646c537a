/** A PMIC's regulators have no compatible. Their driver is the one whose option depends on the PMIC's. */
import { operandsOf } from "../../kconfig/syntax/expression";
import { parseKconfig } from "../../kconfig/syntax/parse";
import type { Entry } from "../../kconfig/syntax/tree";
import type { SourceFile } from "../../text/source";
import type { Driver } from "./drivers";
import type { System } from "./system";

/** Options that many PMICs share. */
const COMMON = /^(?!MFD_|PMIC_)|^MFD_(?:CORE|SYSCON)$/;

const parsed = new WeakMap<SourceFile, readonly Entry[]>();

/** Nothing where the tree has no such driver, or several. */
export function regulatorCellOf({ drivers }: System, pmic: Driver): Driver[] {
  const entriesOf = (folder: string): readonly Entry[] => {
    const file = drivers?.read(`${folder}/Kconfig`);
    if (file && !parsed.has(file)) parsed.set(file, parseKconfig(file).entries);
    return (file && parsed.get(file)) ?? [];
  };
  const own = pmic.condition?.flat() ?? [];
  const selected = entriesOf("mfd")
    .filter(({ name }) => name && own.includes(name.name))
    .flatMap(({ selections }) => selections.map(({ target }) => target.name));
  const family = [...own, ...selected].filter((name) => !COMMON.test(name));
  const [cell, ...others] = entriesOf("regulator").filter(({ dependsOn }) =>
    dependsOn.flatMap((one) => operandsOf(one)).some(({ name }) => family.includes(name)),
  );
  if (!cell?.name || others.length > 0) return [];
  return [{ ...pmic, what: pmic.what.replace("the driver", "the regulator driver"), condition: [[cell.name.name]] }];
}
