/**
 * The errors and warnings on a tree's boards, counted by file and rule. Beside them stands a digest of each board's
 * sources, which tells a board that a stable update changed from a change of ours.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";

export interface CheckedBoard {
  path: string;
  digest: string;
  /** `key` is "code severity file". */
  findings: { key: string; offset: number; message: string }[];
}

export interface Baseline {
  release: string;
  /** By key: how many places, and one board that shows the finding. */
  entries: Map<string, { count: number; board: string }>;
  digests: Set<string>;
}

const pathOf = (name: string, series: string) => `test/kernel/rules/${name}-${series}.txt`;

export function readBaseline(series: string): Baseline | undefined {
  const [findings, sources] = [pathOf("baseline", series), pathOf("sources", series)];
  return existsSync(sources) ? parseBaseline(readFileSync(findings, "utf8"), readFileSync(sources, "utf8")) : undefined;
}

export function writeBaseline(series: string, baseline: Baseline) {
  const { findings, sources } = formatBaseline(baseline);
  writeFileSync(pathOf("baseline", series), findings);
  writeFileSync(pathOf("sources", series), sources);
}

export function baselineOf(release: string, boards: CheckedBoard[]): Baseline {
  const places = new Set<string>();
  const entries: Baseline["entries"] = new Map();
  for (const { path, findings } of boards) {
    for (const { key, offset } of findings) {
      const { count, board } = entries.get(key) ?? { count: 0, board: path };
      if (!places.has(`${key} ${offset}`)) entries.set(key, { count: count + 1, board });
      places.add(`${key} ${offset}`);
    }
  }
  return { release, entries, digests: new Set(boards.map(({ digest }) => digest)) };
}

export function formatBaseline({ release, entries, digests }: Baseline) {
  const lines = [...entries].map(([key, { count, board }]) => {
    return key.endsWith(` ${board}`) ? `${key} ${count}\n` : `${key} ${count} ${board}\n`;
  });
  const sources = [...digests]
    .sort()
    .join(" ")
    .replace(/((?:\S+ ){15}\S+) /g, "$1\n");
  return { findings: `Linux ${release}\n${lines.sort().join("")}`, sources: `${sources}\n` };
}

export function parseBaseline(findings: string, sources: string): Baseline {
  const [head, ...lines] = findings.trim().split(/\r?\n/);
  const entries = lines.map((line) => {
    const [code, severity, file, count, board = file] = line.split(" ");
    return [`${code} ${severity} ${file}`, { count: Number(count), board }] as const;
  });
  return { release: head.replace("Linux ", ""), entries: new Map(entries), digests: new Set(sources.split(/\s+/)) };
}

/** What differs: `ours` on boards whose sources are the recorded ones, and `drift` on the others. */
export function compare(baseline: Baseline, release: string, boards: CheckedBoard[], isEveryBoard: boolean) {
  const isRecorded = ({ digest }: CheckedBoard) => release === baseline.release || baseline.digests.has(digest);
  const differences = (some: CheckedBoard[], isExact: boolean) => {
    const { entries } = baselineOf(release, some);
    const paths = new Set(some.map(({ path }) => path));
    const countIn = (source: Baseline["entries"], key: string) => source.get(key)?.count ?? 0;
    return [...new Set([...entries.keys(), ...baseline.entries.keys()])].flatMap((key) => {
      const [now, before] = [countIn(entries, key), countIn(baseline.entries, key)];
      const isLost = isExact ? now < before : now === 0 && paths.has(baseline.entries.get(key)?.board ?? "");
      return now > before || isLost ? `${key}: ${now}, was ${before}` : [];
    });
  };
  return {
    ours: differences(boards.filter(isRecorded), isEveryBoard && release === baseline.release),
    drift: differences(
      boards.filter((board) => !isRecorded(board)),
      false,
    ),
  };
}
