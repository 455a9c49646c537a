import { render } from "preact";
import { NO_REVIEW, type PageMessage, type PageState, type Selection, type TimelineReply } from "../messages";
import { App } from "./app";
import type { Ask } from "./timeline/asking";

declare function acquireVsCodeApi(): { postMessage(message: PageMessage): void; setState(state: Selection): void };

const vscode = acquireVsCodeApi();
const root = document.body.appendChild(document.createElement("div"));
let state: Partial<PageState> = {};
const awaited = new Map<number, (answer: TimelineReply["answer"]) => void>();
let serial = 0;

const ask: Ask = (id, question) =>
  new Promise((resolve) => {
    awaited.set(++serial, resolve);
    vscode.postMessage({ kind: "askTimeline", serial, id, question });
  });

function send(message: PageMessage): void {
  vscode.postMessage(message);
  // The extension may be at the far end of a slow link; controls answer at once.
  if (message.kind === "select" && state.selection) update({ selection: { ...state.selection, ...message.change } });
}

function update(change: Partial<PageState>): void {
  state = { ...state, ...change };
  if (change.selection) vscode.setState(change.selection);
  const { selection, shown = null, form = null, choices = [], work = "none", review = NO_REVIEW } = state;
  if (selection) render(<App {...{ selection, shown, form, choices, work, review, send, ask }} />, root);
}

window.addEventListener("message", ({ data }: MessageEvent<Partial<PageState> | TimelineReply>) => {
  if ("serial" in data) {
    awaited.get(data.serial)?.(data.answer);
    awaited.delete(data.serial);
  } else {
    update(data);
  }
});
send({ kind: "ready" });
