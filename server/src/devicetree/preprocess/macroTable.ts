import { BUILT_IN_MACROS } from "./builtIn";
import { Macro } from "./macro";

/** How reading a file depended on the macros, and what it did to them. */
export interface Journal {
  /** Every name that was looked up or changed, with its meaning beforehand. */
  readonly before: Map<string, Macro | undefined>;
  readonly after: Map<string, Macro | undefined>;
  changeCount: number;
}

/** Defined from when a macro's name has no capital letter. No identifier is like it. */
const LOWER_CASE_MARK = "a name in lower case";

export class MacroTable {
  /** Equal at two moments only if no macro changed between them. */
  changeCount = 0;
  private readonly macros = new Map<string, Macro | undefined>(BUILT_IN_MACROS.map((macro) => [macro.name, macro]));
  private journal: Journal | undefined;

  get(name: string): Macro | undefined {
    const macro = this.macros.get(name);
    if (this.journal && !this.journal.before.has(name)) this.journal.before.set(name, macro);
    return macro;
  }

  /** Nearly always true. Words in lower case, which are most of a device tree, then need not be looked up. */
  get areAllCapitalised(): boolean {
    return this.get(LOWER_CASE_MARK) === undefined;
  }

  define(macro: Macro): void {
    this.set(macro.name, macro);
    if (!/[A-Z]/.test(macro.name)) this.set(LOWER_CASE_MARK, BUILT_IN_MACROS[0]);
  }

  set(name: string, macro: Macro | undefined): void {
    if (!Macro.same(this.get(name), macro)) this.changeCount++;
    this.macros.set(name, macro);
    this.journal?.after.set(name, macro);
  }

  record(read: () => void): Journal {
    const { journal: outer, changeCount } = this;
    const journal: Journal = { before: new Map(), after: new Map(), changeCount: 0 };
    this.journal = journal;
    try {
      read();
    } finally {
      this.journal = outer;
    }
    journal.changeCount = this.changeCount - changeCount;
    this.passOutward(journal);
    return journal;
  }

  /** Whether the recorded reading would go the same way now. */
  agreesWith({ before }: Journal): boolean {
    const { macros } = this;
    let agrees = true;
    before.forEach((then, name) => {
      const now = macros.get(name);
      if (now !== then && !Macro.same(now, then)) agrees = false;
    });
    return agrees;
  }

  replay(journal: Journal): void {
    journal.after.forEach((macro, name) => this.macros.set(name, macro));
    this.changeCount += journal.changeCount;
    this.passOutward(journal);
  }

  private passOutward({ before, after }: Journal): void {
    const outer = this.journal;
    if (!outer) return;
    before.forEach((macro, name) => {
      if (!outer.before.has(name)) outer.before.set(name, macro);
    });
    after.forEach((macro, name) => outer.after.set(name, macro));
  }
}
