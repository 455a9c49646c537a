import { ErrorCodes, Message, type MessageWriter, type ResponseMessage } from "vscode-languageserver";

type Phase = "new" | "serving" | "shut down";

/** Turns away what the protocol does not allow before `initialize` and after `shutdown`. */
export class Lifecycle {
  private phase: Phase = "new";

  constructor(private readonly writer: MessageWriter) {}

  /** A request that is turned away gets its error here. */
  admits(message: Message): boolean {
    if (Message.isNotification(message)) return this.phase === "serving" || message.method === "exit";
    if (!Message.isRequest(message)) return true;
    const error = errorFor(this.phase, message.method);
    if (error) {
      const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
      this.writer.write(response).catch(() => undefined);
      return false;
    }
    if (message.method === "initialize") this.phase = "serving";
    if (message.method === "shutdown") this.phase = "shut down";
    return true;
  }
}

function errorFor(phase: Phase, method: string): ResponseMessage["error"] {
  if (phase === "shut down") return { code: ErrorCodes.InvalidRequest, message: "The server has been shut down." };
  if ((phase === "new") === (method === "initialize")) return undefined;
  return phase === "new"
    ? { code: ErrorCodes.ServerNotInitialized, message: "The first request must be initialize." }
    : { code: ErrorCodes.InvalidRequest, message: "The server is already initialized." };
}
