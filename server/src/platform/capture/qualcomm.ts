/** Qualcomm's hardware frequency table, read as `qcom-cpufreq-hw` reads it. */
import { isCompatible } from "../../devicetree/read";
import type { RegisterWords, Word, WordTable } from "../../runtime/capture/registerWords";
import { cpuAddress } from "../deviceName";
import type { Opp } from "../opp";
import type { DomainFacts } from "../platform";

/** The clock controllers set these, so the tree does not state them. */
export const USUAL_XO_HZ = 19_200_000;
export const USUAL_ALTERNATE_HZ = 600_000_000;
const MAX_ROWS = 40;
const SINGLE_CORE = 1;

const CLASSIC_LAYOUT = { frequency: 0x110, voltage: 0x114, rowBytes: 32 };
const EPSS_LAYOUT = { frequency: 0x100, voltage: 0x200, rowBytes: 4 };

type Words = Pick<WordTable, "frequencyWords" | "voltageWords">;

/** The words that belong to a board's domain, by its index, one of its CPUs or the address of its registers. */
export function wordsOfDomain(
  { tables, byAddress }: RegisterWords,
  { cpus, provider }: DomainFacts,
): Words | undefined {
  const named = tables.find(({ domain, cpu }) => (cpu === undefined ? domain === provider?.index : cpus.includes(cpu)));
  const base = provider && cpuAddress(provider.node, provider.index);
  if (named || base === undefined) return named;
  const layout = isCompatible(provider?.node, "qcom,cpufreq-epss") ? EPSS_LAYOUT : CLASSIC_LAYOUT;
  const column = (offset: number): Word[] => {
    const words = Array.from({ length: MAX_ROWS }, (_, row) =>
      byAddress.get(Number(base) + offset + row * layout.rowBytes),
    );
    const gap = words.indexOf(undefined);
    return words.slice(0, gap < 0 ? MAX_ROWS : gap).filter((word) => word !== undefined);
  };
  const frequencyWords = column(layout.frequency);
  return frequencyWords.length > 0 ? { frequencyWords, voltageWords: column(layout.voltage) } : undefined;
}

/**
 * A repeated frequency ends the table. Rows for a single core are left out, except that one just before the end is
 * the boost frequency, which takes the end marker's voltage.
 */
export function decodeFrequencyTable({ frequencyWords, voltageWords }: Words, clocks: RegisterWords): Opp[] {
  const { xoHz = USUAL_XO_HZ, alternateHz = USUAL_ALTERNATE_HZ } = clocks;
  const rows = frequencyWords.slice(0, MAX_ROWS).map(({ value, span }, index) => {
    const isOnPll = value >>> 30 !== 0;
    const millivolts = (voltageWords[index]?.value ?? 0) & 0xfff;
    const opp: Opp = {
      frequencyKHz: Math.floor((isOnPll ? xoHz * (value & 0xff) : alternateHz / 2) / 1000),
      microvolts: millivolts * 1000 || undefined,
      turbo: false,
      origin: { kind: "capture", span },
    };
    return { opp, isSingleCore: ((value >>> 16) & 7) === SINGLE_CORE };
  });
  const end = rows.findIndex(({ opp }, index) => opp.frequencyKHz === rows[index - 1]?.opp.frequencyKHz);
  const marker = rows[end];
  const boost = marker && rows[end - 1]?.isSingleCore ? [{ ...marker.opp, turbo: true }] : [];
  const regular = rows
    .slice(0, marker ? end : MAX_ROWS)
    .flatMap(({ opp, isSingleCore }) => (isSingleCore ? [] : [opp]));
  const byKHz = new Map([...regular, ...boost].map((opp) => [opp.frequencyKHz, opp]));
  return [...byKHz.values()].filter((opp) => opp.frequencyKHz > 0).sort((a, b) => a.frequencyKHz - b.frequencyKHz);
}
