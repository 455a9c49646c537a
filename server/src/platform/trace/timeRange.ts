/** The part of a trace or a run that is added up. Times count from its start. */
export interface TimeRange {
  readonly fromNs: number;
  readonly toNs: number;
}

/** A time from the start of a trace, or a timestamp as its lines give it. */
export interface TraceTime {
  readonly ns: number;
  readonly isTimestamp: boolean;
}

export interface AskedRange {
  readonly from?: TraceTime;
  readonly to?: TraceTime;
}

export function resolvedRange({ from, to }: AskedRange, startTimestampNs: number): TimeRange {
  const resolved = (time?: TraceTime): number | undefined =>
    time && time.ns - (time.isTimestamp ? startTimestampNs : 0);
  return { fromNs: resolved(from) ?? -Infinity, toNs: resolved(to) ?? Infinity };
}

/** The end is left out, so that two ranges which meet count each event once. */
export function isWithin({ fromNs, toNs }: TimeRange, timeNs: number): boolean {
  return fromNs <= timeNs && timeNs < toNs;
}

export function overlapNs({ fromNs, toNs }: TimeRange, startNs: number, endNs: number): number {
  return Math.max(Math.min(endNs, toNs) - Math.max(startNs, fromNs), 0);
}
