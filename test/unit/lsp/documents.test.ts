import { rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { connect, uriOf } from "../../support/lspClient";
import { kernelTreeFiles, project } from "../../support/project";
import { BOARD, SOC } from "../../support/smallBoard";

const GOOD = `/dts-v1/;\n${SOC}`;
const NO_BITS = GOOD.replace("/bits/ 64 <500000000>", "<500000000>");
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
const MODERN = {
  textDocument: { codeAction: { codeActionLiteralSupport: {} } },
  workspace: { workspaceEdit: { documentChanges: true } },
};

const documentOf = (text: string) => TextDocument.create("", "", 0, text);

async function firstFix(client, uri: string) {
  await client.expectErrors(uri).not.toEqual(undefined);
  const [{ range }] = client.published(uri).at(-1).diagnostics;
  return (await client.ask("codeAction", uri, { range, context: { diagnostics: [] } }))[0];
}

function linkedProject(files: Record<string, string>) {
  const made = project(Object.fromEntries(Object.entries(files).map(([name, text]) => [`real/${name}`, text])));
  symlinkSync(made.path("real"), made.path("link (ü)"));
  return { ...made, linked: (name: string) => uriOf(made.path(`link (ü)/${name}`)) };
}

test("a file that is open under two names is answered from each one's own text", async () => {
  const { path, linked } = linkedProject({ "board.dts": NO_BITS });
  const client = await connect({ params: { capabilities: MODERN } });
  const copies = [
    { uri: linked("board.dts"), above: "/* one */\n/* two */\n/* three */\n", version: 2 },
    { uri: uriOf(path("real/board.dts")), above: "", version: 1 },
  ];
  await client.open(copies[0].uri, NO_BITS);
  await client.change(copies[0].uri, copies[0].above + NO_BITS);
  await client.open(copies[1].uri, NO_BITS);
  await client.expectErrors(copies[1].uri).not.toEqual(undefined);
  for (const { uri, above, version } of [...copies, ...copies]) {
    await expect.poll(() => client.published(uri).at(-1)?.version, { timeout: 30_000 }).toBe(version);
    const [{ textDocument, edits }] = (await firstFix(client, uri)).edit.documentChanges;
    expect(textDocument).toEqual({ uri, version });
    expect(TextDocument.applyEdits(documentOf(above + NO_BITS), edits)).toBe(above + GOOD);
  }
});

test("opening and closing a second copy of an include does not undo its unsaved edits", async () => {
  const { path, linked } = linkedProject({ "board.dts": BOARD, "soc.dtsi": SOC });
  const client = await connect();
  const [board, copy] = [linked("board.dts"), uriOf(path("real/soc.dtsi"))];
  await client.open(board, BOARD);
  await client.open(linked("soc.dtsi"), SOC.replace("big: cpu@100", "large: cpu@100"));
  const big = () => client.ask("definition", board, { position: { line: 3, character: 2 } });
  await client.open(copy, SOC);
  expect(await big()).toEqual([]);
  await client.close(copy);
  expect(await big()).toEqual([]);
  await client.close(linked("soc.dtsi"));
  expect(await big()).toHaveLength(1);
});

test("an open document follows its link when that is pointed elsewhere", async () => {
  const { path } = project({ "a/board.dts": BOARD, "a/soc.dtsi": SOC, "b/board.dts": BOARD, "b/soc.dtsi": "/ { };\n" });
  symlinkSync("a", path("current"));
  const client = await connect();
  const uri = uriOf(path("current/board.dts"));
  await client.open(uri, BOARD);
  await client.expectErrors(uri).toEqual([]);
  rmSync(path("current"));
  symlinkSync("b", path("current"));
  await client.expectErrors(uri).toEqual([expect.stringContaining("big")]);
});

test("two copies of a Kconfig file that differ each get their own diagnostics", async () => {
  const text = 'config NAP\n\tbool "Nap"\n';
  const { path, linked } = linkedProject({ ...kernelTreeFiles(), "arch/arm64/Kconfig": "", Kconfig: text });
  const client = await connect();
  await client.open(linked("Kconfig"), `${text}confg OTHER\n`);
  await client.open(uriOf(path("real/Kconfig")), text);
  await client.expectErrors(linked("Kconfig")).toHaveLength(1);
  await client.expectErrors(uriOf(path("real/Kconfig"))).toEqual([]);
});

test.each(["in a linked folder", "with no folder", "untitled:", "git:"])(
  "every link is spelled as the client does: %s",
  async (kind) => {
    const { path, linked } = linkedProject({ "board.dts": BOARD, "soc.dtsi": SOC });
    const isVirtual = kind.endsWith(":");
    const uri =
      { "untitled:": "untitled:Untitled-1", "git:": `git:${path("real/a.dts")}?HEAD` }[kind] ?? linked("board.dts");
    const text = isVirtual ? `${GOOD}&big { status = "okay"; };\n` : BOARD;
    const client = await connect({ params: { rootUri: kind === "in a linked folder" ? linked("") : null } });
    await client.open(uri, text);
    const places = [...text.matchAll(/&\w|opp-\d/g)].map(({ index }) => documentOf(text).positionAt(index + 1));
    const questions = places.flatMap((position) =>
      ["hover", "definition"].map((name) => client.ask(name, uri, { position })),
    );
    const answers = JSON.stringify([
      await Promise.all(questions),
      await client.ask("inlayHint", uri, { range: EVERYWHERE }),
    ]);
    const targets = [...answers.matchAll(/\]\(([^)#]+)#L|"uri":"([^"]+)"/g)].map(([, link, plain]) => link ?? plain);
    expect(answers).toContain("#L");
    const expected = (isVirtual ? [uri] : [uri, linked("soc.dtsi")]).map(decodeURIComponent);
    expect(expected).toEqual(expect.arrayContaining(targets.map(decodeURIComponent)));
  },
);

test("a client that takes no code action literals gets a command, which is refused once the text has changed", async () => {
  const uri = uriOf(project().path("board.dts"));
  const client = await connect();
  await client.open(uri, NO_BITS);
  const command = await firstFix(client, uri);
  expect(client.capabilities.executeCommandProvider.commands).toContain(command.command);
  await client.request("workspace/executeCommand", command);
  const [{ edit }] = client.sent("workspace/applyEdit");
  expect(TextDocument.applyEdits(documentOf(NO_BITS), edit.changes[uri])).toBe(GOOD);
  await client.change(uri, `\n${NO_BITS}`);
  await expect(client.request("workspace/executeCommand", command)).rejects.toThrow("has changed");
});

test.each([
  ["a byte-order mark", (text: string) => `\uFEFF${text.replaceAll("\n", " ")}`],
  ["lone CRs", (text: string) => text.replaceAll(";\n", ";\r")],
  ["CRLF and a byte-order mark", (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
])("%s shifts no range", async (_, saved) => {
  const uri = uriOf(project().path("board.dts"));
  const client = await connect({ params: { capabilities: MODERN } });
  const document = documentOf(saved(NO_BITS));
  await client.open(uri, document.getText());
  const [{ edits }] = (await firstFix(client, uri)).edit.documentChanges;
  expect(TextDocument.applyEdits(document, edits)).toBe(saved(GOOD));
  const position = document.positionAt(document.getText().indexOf("&sleep>") + "&sleep".length);
  expect(document.getText((await client.ask("hover", uri, { position })).range)).toMatch(/^&?sleep$/);
  await client.change(uri, saved(GOOD));
  const hints = await client.ask("inlayHint", uri, { range: EVERYWHERE });
  const hint = hints.find(({ label }) => label.includes("968 mW"));
  expect(saved(GOOD).slice(0, documentOf(saved(GOOD)).offsetAt(hint.position))).toMatch(
    /opp-2000000000 \{[^}]*(\};?)?$/,
  );
});
