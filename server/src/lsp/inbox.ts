import type { Readable } from "node:stream";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { Message, MessageStrategy } from "vscode-languageserver";

/** The JSON-RPC library needs three turns of the event loop to take a message from the pipe to its handler. */
const TURNS_PER_MESSAGE = 4;
const LAST_ANSWERS_MS = 2000;

/** Lets background work give way to whatever the client has already sent. */
export class Inbox implements MessageStrategy {
  private activity = 0;
  private readonly inHand = new Set<Promise<void>>();

  constructor(private readonly input: Readable) {
    this.onData(() => this.activity++);
  }

  onData(listener: () => void): void {
    this.input.on("data", listener);
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    this.activity++;
    const handling = next(message);
    if (handling) {
      const forget = (): boolean => this.inHand.delete(handling);
      this.inHand.add(handling);
      handling.then(forget, forget);
    }
    return handling;
  }

  /** Resolves when every message that has arrived has reached its handler. */
  async drained(): Promise<void> {
    for (let seen = -1; seen !== this.activity;) {
      seen = this.activity;
      for (let turn = 0; turn < TURNS_PER_MESSAGE; turn++) await nextTurn();
    }
  }

  /** Resolves when they have also been answered, or are not worth waiting for. */
  async answered(): Promise<void> {
    await this.drained();
    const giveUp = new AbortController();
    await Promise.race([Promise.allSettled(this.inHand), sleep(LAST_ANSWERS_MS, 0, { signal: giveUp.signal })]);
    giveUp.abort();
    await this.drained();
  }
}
