import type { Invocation } from "../command";
import { onOneLine, type Terminal } from "../terminal";

const REDRAW_MS = 100;
/** Short enough not to wrap, which would leave lines behind. */
const NAME_WIDTH = 56;

/** One line on a terminal, redrawn in place. A run that ends at once never shows it. */
export class Progress {
  private drawnAt = Date.now();
  private isShown = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly total: number,
  ) {}

  show(done: number, name: string): void {
    if (!this.terminal.isInteractive || Date.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = Date.now();
    this.isShown = true;
    this.terminal.eraseLine();
    this.terminal.err(`[${done + 1}/${this.total}] ${onOneLine(name.slice(-NAME_WIDTH))}`);
  }

  erase(): void {
    if (this.isShown) this.terminal.eraseLine();
    this.isShown = false;
  }
}

/** Shows the progress of work on many files while it runs. */
export async function withProgress<T>(
  invocation: Invocation,
  work: (onProgress: (doneCount: number, total: number, path: string) => void) => Promise<T>,
): Promise<T> {
  let progress: Progress | undefined;
  try {
    return await work((done, total, path) => {
      (progress ??= new Progress(invocation.terminal, total)).show(done, invocation.showPath(path));
    });
  } finally {
    progress?.erase();
  }
}
