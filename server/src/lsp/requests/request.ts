import type { CancellationToken } from "vscode-languageserver";
import type { Session } from "../session";

/** One file for each, listed in `index.ts`. Parameters and results travel as JSON. */
export interface CustomRequest<Method extends `kwatt/${string}`, Params, Result> {
  readonly method: Method;
  handle(session: Session, params: Params, token: CancellationToken): Result | Promise<Result>;
}
