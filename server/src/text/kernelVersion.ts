export interface KernelVersion {
  readonly major: number;
  readonly minor: number;
  /** The stable update, where known. */
  readonly patch?: number;
}

/** Reads "6.12", "v6.12" or a release string such as "6.12.121-rc1+". */
export function parseKernelVersion(text: string): KernelVersion | undefined {
  const match = /^v?(\d+)\.(\d+)(?:\.(\d+))?/.exec(text.trim());
  if (!match) return undefined;
  const series = { major: Number(match[1]), minor: Number(match[2]) };
  return match[3] === undefined ? series : { ...series, patch: Number(match[3]) };
}

export function formatKernelVersion({ major, minor }: KernelVersion): string {
  return `${major}.${minor}`;
}
