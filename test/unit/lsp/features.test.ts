import { expect, test } from "vitest";
import { commitAll, git } from "../../support/git";
import { connect, uriOf } from "../../support/lspClient";
import { type FileContents, kernelTreeFiles, project } from "../../support/project";
import { BOARD, SMALL_BOARD, SOC } from "../../support/smallBoard";

const TOP_OPP = SOC.split("\n").findIndex((line) => line.includes("opp-2000000000"));
const linesFrom = (start: number, end: number) => ({
  start: { line: start, character: 0 },
  end: { line: end, character: 0 },
});

async function opened(name: string, files: FileContents, options = {}) {
  const { path, root, write } = project(files);
  const client = await connect(options);
  const uri = uriOf(path(name));
  await client.open(uri, files[name] as string);
  const energyHint = async () =>
    (await client.ask("inlayHint", uri, { range: linesFrom(TOP_OPP, TOP_OPP + 1) })).find((hint) =>
      /GHz/.test(JSON.stringify(hint.label)),
    );
  return { client, uri, path, root, write, energyHint };
}

const supporting = (textDocument: object) => ({ params: { capabilities: { textDocument } } });

test("the first hints of a .dtsi wait for its board, and carry their tooltips to a client that cannot resolve", async () => {
  const board = `${BOARD}&big { dynamic-power-coefficient = <200>; };\n`;
  const { energyHint } = await opened("soc.dtsi", { ...SMALL_BOARD, "board.dts": board });
  const { label, tooltip } = await energyHint();
  expect(label).toContain("484 mW");
  expect(tooltip.value).toContain("484000");
});

test("a client that can resolve gets a tooltip only when it asks", async () => {
  const { client, energyHint } = await opened(
    "soc.dtsi",
    SMALL_BOARD,
    supporting({ inlayHint: { resolveSupport: { properties: ["tooltip"] } } }),
  );
  const hint = await energyHint();
  expect(hint.tooltip).toBeUndefined();
  expect((await client.request("inlayHint/resolve", hint)).tooltip.value).toContain("968000");
});

test("a git checkout under an open editor brings the other commit's board and kernel version", async () => {
  const { root, write, energyHint } = await opened("soc.dtsi", { ...kernelTreeFiles("6.1"), ...SMALL_BOARD });
  commitAll(root);
  write("Makefile", kernelTreeFiles("6.12").Makefile);
  write("board.dts", `${BOARD}&big { dynamic-power-coefficient = <200>; };\n`);
  commitAll(root);
  const expectLabel = () => expect.poll(async () => (await energyHint()).label, { timeout: 30_000 });
  // On 6.12 the top OPP costs 10 × power / 1024, and on 6.1 its power.
  await expectLabel().toMatch(/484 mW.*cost 4726$/);
  git(root, "checkout", "HEAD~");
  await expectLabel().toMatch(/968 mW.*cost 968000$/);
});

test("a kind of hint can be switched off", async () => {
  const { client, energyHint } = await opened("soc.dtsi", SMALL_BOARD);
  expect(await energyHint()).toBeDefined();
  await client.notify("workspace/didChangeConfiguration", {
    settings: { kwatt: { hints: { energy: false, units: false } } },
  });
  expect(await energyHint()).toBeUndefined();
});

test("only a client that has the preview gets lenses that open it", async () => {
  const commandsOf = async (initializationOptions: object) => {
    const { client, uri } = await opened("soc.dtsi", SMALL_BOARD, { params: { initializationOptions } });
    return (await client.ask("codeLens", uri)).map(({ command }) => command.command);
  };
  expect(await commandsOf({ ownsCommands: true })).toContain("kwatt.openPreview");
  expect(await commandsOf({})).not.toContain("kwatt.openPreview");
});

test("any client can pick a board, through a source action and a question", async () => {
  const files = { ...SMALL_BOARD, "other.dts": `${BOARD}&big { dynamic-power-coefficient = <200>; };\n` };
  const answers = { "window/showMessageRequest": ({ actions }) => actions.find(({ title }) => title === "other.dts") };
  const { client, uri, energyHint } = await opened("soc.dtsi", files, { answers });
  const actions = await client.ask("codeAction", uri, {
    range: linesFrom(0, 0),
    context: { diagnostics: [], only: ["source"] },
  });
  await client.request(
    "workspace/executeCommand",
    actions.find(({ title }) => title.startsWith("Board: board.dts")),
  );
  expect((await energyHint()).label).toContain("484 mW");
});

test("the outline is flat for a client that knows no hierarchy", async () => {
  const nested = await opened(
    "soc.dtsi",
    SMALL_BOARD,
    supporting({ documentSymbol: { hierarchicalDocumentSymbolSupport: true } }),
  );
  expect((await nested.client.ask("documentSymbol", nested.uri))[0].children[0].name).toContain("cpus");
  const { client, uri } = await opened("soc.dtsi", SMALL_BOARD);
  const big = (await client.ask("documentSymbol", uri)).find(({ name }) => name.includes("cpu@100"));
  expect(big).toMatchObject({ containerName: "cpus", location: { uri } });
});

test("a config's first diagnostics wait for Kconfig, and its fix comes as an edit", async () => {
  const { client, uri } = await opened(
    ".config",
    {
      ...kernelTreeFiles(),
      "arch/arm64/Kconfig": "",
      Kconfig: 'config BASE\n\tbool "Base"\nconfig NEEDY\n\tbool "Needy"\n\tdepends on BASE\n',
      ".config": "# Linux/arm64 6.12.0 Kernel Configuration\n# CONFIG_BASE is not set\nCONFIG_NEEDY=y\n",
    },
    supporting({ codeAction: { codeActionLiteralSupport: {} } }),
  );
  await expect.poll(() => client.published(uri).length, { timeout: 30_000 }).toBe(1);
  const { diagnostics } = client.published(uri)[0];
  expect(diagnostics).toContainEqual(
    expect.objectContaining({ severity: 1, message: expect.stringContaining("BASE") }),
  );
  const [fix] = await client.ask("codeAction", uri, { range: diagnostics[0].range, context: { diagnostics } });
  expect(fix.edit.changes[uri][0].newText).toContain("CONFIG_BASE=y");
});

test("Enable is an edit when it is asked for, and a cheap command when our client only looks", async () => {
  const files = {
    ...kernelTreeFiles(),
    "arch/arm64/Kconfig": "",
    Kconfig: 'config A\n\tbool "A"\n',
    ".config": "# CONFIG_A is not set\n",
  };
  const { params } = supporting({ codeAction: { codeActionLiteralSupport: {} } });
  const { client, uri } = await opened(".config", files, {
    params: { ...params, initializationOptions: { ownsCommands: true } },
  });
  const actions = (triggerKind: number) =>
    client.ask("codeAction", uri, { range: linesFrom(0, 0), context: { diagnostics: [], triggerKind } });
  expect((await actions(1))[0].edit.changes[uri]).toMatchObject([{ newText: "CONFIG_A=y" }]);
  expect((await actions(2))[0].command).toMatchObject({
    command: "kwatt.changeOption",
    arguments: [{ uri, name: "A", value: "y" }],
  });
});

test("a long list of completions is cut to what was typed", async () => {
  const nodes = Array.from({ length: 2000 }, (_, n) => `node${n}: n${n} { };`).join("\n");
  const { client, uri } = await opened("board.dts", { "board.dts": `/dts-v1/;\n/ { a = <&node19>;\n${nodes}\n};\n` });
  const { isIncomplete, items } = await client.ask("completion", uri, { position: { line: 1, character: 16 } });
  expect(isIncomplete).toBe(true);
  expect(items.length).toBeLessThanOrEqual(500);
  expect(items.map(({ label }) => label.replace("&", ""))).toContain("node1999");
});

test("a completion's documentation comes through resolve", async () => {
  const line = "cat /sys/power/";
  const support = { completion: { completionItem: { resolveSupport: { properties: ["documentation"] } } } };
  const { client, uri } = await opened("tune.sh", { "tune.sh": `${line}\n` }, supporting(support));
  const { items } = await client.ask("completion", uri, { position: { line: 0, character: line.length } });
  const item = items.find(({ label }) => label === "mem_sleep");
  expect(item.documentation).toBeUndefined();
  expect((await client.request("completionItem/resolve", item)).documentation.value).toContain("s2idle");
});
