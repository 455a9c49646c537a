import type { Behaviours } from "../../server/src/profile/profile";

/** An input on which one behaviour of the profile decides the answer. */
export interface Witness {
  /** What the product says on that version. It must work its answer out afresh at each call. */
  observe(version: string): unknown;
  /** What the kernel does, by version. Between them, the versions must have every value of the behaviour. */
  answers: Record<string, unknown>;
}

export type Witnesses = Partial<Record<keyof Behaviours, Witness>>;
