/** Something that has one next moment of interest. */
export class Alarm {
  atNs = Infinity;
  /** Its place in the queue's heap. */
  position: number;

  /** Of two that are due together, the lower `rank` rings first. */
  constructor(
    public rank: number,
    readonly ring: (nowNs: number) => void,
  ) {
    this.position = rank;
  }
}

/** A binary heap in which every alarm keeps its place for the whole run. */
export class AlarmQueue {
  private readonly heap: Alarm[] = [];

  get earliest(): Alarm | undefined {
    return this.heap[0];
  }

  /** `ring` must set the alarm again, if only to `Infinity`. */
  add(ring: (nowNs: number) => void): Alarm {
    const alarm = new Alarm(this.heap.length, ring);
    this.heap.push(alarm);
    return alarm;
  }

  set(alarm: Alarm, atNs: number, rank = alarm.rank): void {
    if (atNs === alarm.atNs) return;
    alarm.rank = rank;
    const isSooner = atNs < alarm.atNs;
    alarm.atNs = atNs;
    for (;;) {
      const neighbour = isSooner ? this.parentOf(alarm) : this.earlierChildOf(alarm);
      if (!neighbour || precedes(alarm, neighbour) !== isSooner) return;
      const { position } = neighbour;
      this.heap[(neighbour.position = alarm.position)] = neighbour;
      this.heap[(alarm.position = position)] = alarm;
    }
  }

  private parentOf({ position }: Alarm): Alarm | undefined {
    return position === 0 ? undefined : this.heap[(position - 1) >> 1];
  }

  private earlierChildOf({ position }: Alarm): Alarm | undefined {
    const { heap } = this;
    const left = 2 * position + 1 < heap.length ? heap[2 * position + 1] : undefined;
    const right = 2 * position + 2 < heap.length ? heap[2 * position + 2] : undefined;
    return left && right && precedes(right, left) ? right : left;
  }
}

function precedes(a: Alarm, b: Alarm): boolean {
  return a.atNs < b.atNs || (a.atNs === b.atNs && a.rank < b.rank);
}
