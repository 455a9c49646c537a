/** Checks many files as one job: what they share is analysed, and reported, once. */
import { join } from "node:path";
import type { Finding } from "../rules/rule";
import { mayCheck } from "./fileKinds";
import type { Service } from "./service";

const PART_OF_A_BOARD = /\.dtsi$/;

/** The files under a folder that some language may check. Links to folders, which can loop, are not followed. */
export function filesToCheck(service: Service, folder: string): string[] {
  const { files } = service.workspace;
  return files.list(folder).flatMap(({ name, kind, isLink }) => {
    const path = join(folder, name);
    if (kind === "file") return mayCheck(path) ? [isLink ? files.realPath(path) : path] : [];
    return isLink || name.startsWith(".") || name === "node_modules" ? [] : filesToCheck(service, path);
  });
}

/** Each path once, with boards before the files that they may include. */
export function checkingOrder(paths: readonly string[]): string[] {
  const isPart = (path: string): number => Number(PART_OF_A_BOARD.test(path));
  return [...new Set(paths)].sort((a, b) => isPart(a) - isPart(b));
}

export class BatchCheck {
  private readonly alreadyRead = new Set<string>();
  /** For each rule at each place, the file through which it was first reported. */
  private readonly firstReporters = new Map<string, string>();

  constructor(private readonly service: Service) {}

  /** A part that a board has included was checked with that board. */
  whyUnchecked(path: string): string | undefined {
    return this.wasCheckedInBoard(path) ? undefined : this.service.whyUnchecked(path);
  }

  /** The file's findings, less those that earlier files gave. Boards may word one fault differently. */
  newFindings(path: string): Finding[] {
    if (this.wasCheckedInBoard(path)) return [];
    const { value: findings, inputs } = this.service.workspace.traced(() => this.service.findings(path));
    if (!PART_OF_A_BOARD.test(path)) for (const read of inputs().buffers) this.alreadyRead.add(read);
    return findings.filter(({ span, code, severity }) => {
      const key = `${span.file.path}:${span.start} ${severity} ${code}`;
      if (!this.firstReporters.has(key)) this.firstReporters.set(key, path);
      return this.firstReporters.get(key) === path;
    });
  }

  private wasCheckedInBoard(path: string): boolean {
    return PART_OF_A_BOARD.test(path) && this.alreadyRead.has(path);
  }
}
