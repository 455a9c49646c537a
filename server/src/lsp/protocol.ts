/** What kwatt adds to the protocol. All of it is optional. The VS Code client imports these types, and no code. */

export interface InitializationOptions {
  /** The client runs lens commands itself and wants `kwatt/analysed`, as our VS Code extension does. */
  readonly ownsCommands?: boolean;
  /** When false, nothing is run: no probes and no git. */
  readonly trusted?: boolean;
  /** The picks that the client has remembered, by the key of their choice point. */
  readonly choices?: Readonly<Record<string, string>>;
}

/** Sent after any change has been analysed: whatever the client shows may be out of date. */
export type AnalysedNotification = "kwatt/analysed";
