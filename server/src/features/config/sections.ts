/** The parts of the kernel's menus that are about power. */
import { menuTreeOf } from "../../kconfig/model/menus";
import type { KconfigModel, KconfigSymbol, MenuNode } from "../../kconfig/model/model";
import { POWER_OPTIONS } from "../../kconfig/powerOptions";

export interface Section {
  readonly title: string;
  /** The Kconfig files whose entries it shows. */
  readonly files?: RegExp;
  /** Single options from other files. */
  readonly options?: readonly string[];
}

export const SECTIONS: readonly Section[] = [
  { title: "Suspend and device power", files: /\/kernel\/power\/Kconfig$/ },
  { title: "CPU frequency scaling", files: /\/drivers\/cpufreq\// },
  { title: "CPU idle", files: /\/drivers\/(?:cpu)?idle\//, options: ["ACPI_PROCESSOR"] },
  { title: "Energy Model", options: ["ENERGY_MODEL"] },
  { title: "Thermal", files: /\/drivers\/thermal\// },
  { title: "Device frequency scaling", files: /\/drivers\/devfreq\// },
  { title: "Power capping", files: /\/drivers\/powercap\// },
  { title: "The tick", files: /\/kernel\/(?:time\/Kconfig|Kconfig\.hz)$/ },
  {
    title: "The scheduler",
    files: /\/kernel\/Kconfig\.preempt$/,
    options: [
      "UCLAMP_TASK",
      "UCLAMP_TASK_GROUP",
      "SCHED_MC",
      "SCHED_CLUSTER",
      "SCHED_SMT",
      "IRQ_TIME_ACCOUNTING",
      "PSI",
    ],
  },
];

const NAMED = new Set(SECTIONS.flatMap(({ options = [] }) => options));

function isIn({ files }: Section, { file }: Pick<MenuNode, "file">): boolean {
  return files?.test(file.path.replaceAll("\\", "/")) ?? false;
}

/** The view asks again after every edit. */
const entriesByModel = new WeakMap<KconfigModel, Map<Section, readonly MenuNode[]>>();

export function entriesOf(model: KconfigModel, section: Section): readonly MenuNode[] {
  let entries = entriesByModel.get(model);
  if (!entries)
    entriesByModel.set(model, (entries = new Map(SECTIONS.map((one) => [one, topmostEntries(model, one)]))));
  return entries.get(section) ?? [];
}

/** A menu that holds all of a file's entries stands for the section itself, and is left out. */
function topmostEntries(model: KconfigModel, section: Section): MenuNode[] {
  const { parents, children } = menuTreeOf(model);
  const named = (section.options ?? []).flatMap(
    (name) => model.symbols.get(name)?.definitions.find((node) => parents.has(node)) ?? [],
  );
  const files = new Set([...model.files.values()].map(({ file }) => file).filter((file) => isIn(section, { file })));
  const tops = [...parents].flatMap(([node, parent]) =>
    files.has(node.file) && !(parent && files.has(parent.file)) && !NAMED.has(node.symbol?.name ?? "") ? [node] : [],
  );
  return [...tops.flatMap((node) => (node.entry.kind === "menu" ? (children.get(node) ?? []) : [node])), ...named];
}

/** `symbol` is nothing with no tree. */
export function isPowerOption(name: string, symbol: KconfigSymbol | undefined): boolean {
  if (POWER_OPTIONS.has(name) || NAMED.has(name)) return true;
  if (!symbol) return /^(?:PM|CPU_FREQ|CPU_IDLE|THERMAL|DEVFREQ|NO_HZ|HZ|UCLAMP)_|CPUFREQ|CPUIDLE|THERMAL$/.test(name);
  return symbol.definitions.some((node) => SECTIONS.some((section) => isIn(section, node)));
}
