/** Work that can pause. It yields every few milliseconds, with the fraction done where it knows that. */
export type Job<T> = Generator<number | undefined, T, undefined>;

export function runToEnd<T>(job: Job<T>): T {
  for (let step = job.next(); ; step = job.next()) if (step.done) return step.value;
}
