import { setTimeout as sleep } from "node:timers/promises";
import { DidChangeConfigurationNotification, type InitializeParams, MessageType } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Settings } from "../workspace/settings";
import { pathOfUri } from "./documents";
import type { Session } from "./session";
import { mistakesIn, readSettings } from "./settings";

/** A client that offers `workspace/configuration` and is slow to answer holds up the analysis no longer than this. */
const PATIENCE_MS = 500;

/** Workspace folders and their settings: the command line's, then initialization options, then pushed, then pulled. */
export class Configuration {
  private folderUris: readonly string[];
  private readonly initial: unknown;
  private pushed: unknown;
  /** By folder URI, and under `undefined` for files outside every folder. */
  private pulled = new Map<string | undefined, unknown>();
  private pulls = 0;
  private applied = "";
  /** Set while more settings are on their way, which may replace a bad one. */
  private isUnsettled = true;
  private told: ReadonlySet<string> = new Set();

  constructor(
    private readonly session: Session,
    params: InitializeParams,
    private readonly defaults: Settings,
  ) {
    this.folderUris = initialFolders(params);
    this.initial = params.initializationOptions;
    this.apply();
    // A file that a setting names may come or go.
    session.onChange(({ kind }) => {
      if (kind === "disk" && !this.isUnsettled) this.apply();
    });
    session.connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = settings;
      // What was pulled earlier is now older than what was pushed.
      this.pulled.clear();
      this.update();
    });
  }

  start(): void {
    const { connection, capabilities } = this.session;
    if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      this.session.tell(() =>
        connection.client.register(DidChangeConfigurationNotification.type, { section: "kwatt" }),
      );
    }
    if (capabilities.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = this.folderUris.filter((uri) => !removed.some((folder) => folder.uri === uri));
        this.folderUris = [...kept, ...added.map(({ uri }) => uri)];
        this.update();
      });
    }
    this.update();
  }

  private update(): void {
    this.isUnsettled = this.session.capabilities.workspace?.configuration ?? false;
    if (!this.isUnsettled) {
      this.apply();
      return;
    }
    const patience = sleep(PATIENCE_MS, undefined, { ref: false });
    this.session.configured = Promise.race([this.pull(), patience]).then(() => {
      this.isUnsettled = false;
      this.apply();
    });
  }

  private async pull(): Promise<void> {
    const turn = ++this.pulls;
    const scopes = [undefined, ...this.folderUris];
    const items = scopes.map((scopeUri) => ({ scopeUri, section: "kwatt" }));
    const answers: unknown = await this.session.connection.workspace.getConfiguration(items).catch(() => undefined);
    if (turn !== this.pulls || !Array.isArray(answers)) return;
    this.pulled = new Map(scopes.map((scope, index) => [scope, answers[index]]));
    this.apply();
  }

  private apply(): void {
    const mistakes = new Set<string>();
    const folders = this.folderUris.map((uri) => {
      const path = pathOfUri(uri);
      return { path, settings: this.settingsOf(uri, path, mistakes) };
    });
    const outside = this.settingsOf(undefined, folders[0]?.path ?? process.cwd(), mistakes);
    if (!this.isUnsettled) this.tell(mistakes);
    // Configuring throws away every analysis, so only a real change may do it.
    const summary = JSON.stringify([outside, folders]);
    if (summary === this.applied) return;
    this.applied = summary;
    this.session.documents.setFolders(folders.map(({ path }) => path));
    this.session.workspace.configure(outside, folders);
    this.session.changed({ kind: "surroundings" });
  }

  /** Each mistake once, for as long as it stands. */
  private tell(mistakes: ReadonlySet<string>): void {
    const { session } = this;
    for (const message of mistakes) {
      if (this.told.has(message)) continue;
      session.tell(() =>
        session.connection.sendNotification("window/showMessage", { type: MessageType.Warning, message }),
      );
    }
    this.told = mistakes;
  }

  private settingsOf(scope: string | undefined, folder: string, mistakes: Set<string>): Settings {
    const layers = [this.initial, this.pushed, this.pulled.get(scope) ?? this.pulled.get(undefined)];
    const given = layers.reduce<Settings>((all, json) => ({ ...all, ...readSettings(json, folder) }), this.defaults);
    const { settings, mistakes: inValues } = this.session.service.settings.ofFolder(given, folder);
    for (const mistake of [...layers.flatMap(mistakesIn), ...inValues]) mistakes.add(mistake);
    return this.session.isTrusted ? settings : { ...settings, probe: false };
  }
}

/** Older clients name one root, in fields that the protocol has since deprecated. */
function initialFolders(params: {
  workspaceFolders?: readonly { uri: string }[] | null;
  rootUri?: string | null;
  rootPath?: string | null;
}): string[] {
  if (params.workspaceFolders?.length) return params.workspaceFolders.map(({ uri }) => uri);
  if (params.rootUri) return [params.rootUri];
  return params.rootPath ? [URI.file(params.rootPath).toString()] : [];
}
