import { render } from "preact";
import { NO_REVIEW, type PageMessage, type PageState, type Selection } from "../messages";
import { App } from "./app";

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void; setState(state: Selection): void };

const vscode = acquireVsCodeApi();
const root = document.body.appendChild(document.createElement("div"));
let state: Partial<PageState> = {};

function send(message: PageMessage): void {
  vscode.postMessage(message);
  // The extension may be at the far end of a slow link; controls answer at once.
  if (message.kind === "select" && state.selection) update({ selection: { ...state.selection, ...message.change } });
}

function update(change: Partial<PageState>): void {
  state = { ...state, ...change };
  if (change.selection) vscode.setState(change.selection);
  const { selection, shown = null, form = null, choices = [], work = "none", review = NO_REVIEW } = state;
  if (selection) render(<App {...{ selection, shown, form, choices, work, review, send }} />, root);
}

window.addEventListener("message", ({ data }: MessageEvent<Partial<PageState>>) => {
  update(data);
});
send({ kind: "ready" });
