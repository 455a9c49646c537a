import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { connect, uriOf } from "../../support/lspClient";
import { kernelTreeFiles, project } from "../../support/project";
import { BOARD, SOC } from "../../support/smallBoard";

/** The board compiles only where `kwatt.includePaths` names `shared`. */
function twoFolders() {
  const { path, root } = project({ "shared/soc.dtsi": SOC, "a/board.dts": BOARD, "b/board.dts": BOARD });
  return { path, root, a: uriOf(path("a/board.dts")), b: uriOf(path("b/board.dts")) };
}

const MISSING = expect.stringContaining("soc.dtsi");

test("initialization options apply, with paths from the root", async () => {
  const { root, a } = twoFolders();
  const client = await connect({
    params: { rootUri: uriOf(root), initializationOptions: { includePaths: ["shared"] } },
  });
  await client.open(a, BOARD);
  await client.expectErrors(a).toEqual([]);
});

test("pushed settings apply to open documents", async () => {
  const { path, a } = twoFolders();
  const client = await connect();
  await client.open(a, BOARD);
  await client.expectErrors(a).toContainEqual(MISSING);
  await client.notify("workspace/didChangeConfiguration", { settings: { kwatt: { includePaths: [path("shared")] } } });
  await client.expectErrors(a).toEqual([]);
});

test("each folder's settings are pulled before anything is published, also for a folder added later", async () => {
  const { path, a, b } = twoFolders();
  const folder = (name: string) => ({ name, uri: uriOf(path(name)) });
  const client = await connect({
    params: {
      workspaceFolders: [folder("a")],
      capabilities: { workspace: { configuration: true, workspaceFolders: true } },
    },
    answers: {
      "workspace/configuration": ({ items }) =>
        items.map(({ scopeUri }) => (scopeUri ? { includePaths: ["../shared"] } : {})),
    },
  });
  await client.open(a, BOARD);
  await client.open(b, BOARD);
  await client.expectErrors(a).toEqual([]);
  await client.expectErrors(b).toContainEqual(MISSING);
  expect(client.published(a)).toHaveLength(1);

  await client.notify("workspace/didChangeWorkspaceFolders", {
    event: { added: [folder("b")], removed: [folder("a")] },
  });
  await client.expectErrors(b).toEqual([]);
  await client.expectErrors(a).toContainEqual(MISSING);
});

const CONFIG = "arch/arm64/configs/a_defconfig";

async function withSettings(kwatt: object) {
  const { root, path, write } = project({
    ...kernelTreeFiles(),
    "arch/arm64/Kconfig": "",
    Kconfig: 'config NEEDY\n\tbool "Needy"\n\tdepends on n\n',
    [CONFIG]: "CONFIG_NEEDY=y\n",
  });
  const client = await connect({
    params: { rootUri: uriOf(root), capabilities: { workspace: { configuration: true } } },
    answers: { "workspace/configuration": ({ items }) => items.map(() => kwatt) },
  });
  await client.open(uriOf(path(CONFIG)), "CONFIG_NEEDY=y\n");
  await client.expectErrors(uriOf(path(CONFIG))).toEqual([expect.stringContaining("NEEDY")]);
  await client.notify("workspace/didChangeConfiguration", { settings: null });
  await client.ask("codeLens", uriOf(path(CONFIG)));
  return { client, path, write, told: client.sent("window/showMessage").map(({ message }) => message) };
}

test.each([
  ["arch", "arm46"],
  ["arch", 64],
  ["kernelRoot", "nowhere"],
  ["kernelRoot", "arch"],
  ["kernelroot", "."],
  ["kernelVersion", "latest"],
  ["kernelFlavor", "android"],
  ["includePaths", ["nowhere"]],
  ["board", "nowhere.dts"],
  ["config", "nowhere.config"],
  ["config", "arch"],
  ["capture", "nowhere.capture"],
  ["assume", ["cpu0"]],
  ["probe", "yes"],
  ["rules", { "no-such-rule": "off" }],
  ["rules", { "opp-name-mismatch": "quiet" }],
])("%s: %j is named once, and turns no check off", async (name, value) => {
  expect((await withSettings({ [name]: value })).told).toEqual([expect.stringContaining(`kwatt.${name}`)]);
});

test("the manifest's defaults are no mistake", async () => {
  const { configuration } = JSON.parse(readFileSync("package.json", "utf8")).contributes;
  const properties = [configuration].flat().flatMap((group) => Object.entries(group.properties));
  const defaults = Object.fromEntries(properties.map(([name, schema]) => [name, schema.default]));
  expect((await withSettings(defaults)).told).toEqual([]);
});

test("a setting counts as soon as the file that it names exists", async () => {
  const { root, path, write } = project({ "board.dts": BOARD, "soc.dtsi": SOC });
  const client = await connect({ params: { rootUri: uriOf(root), initializationOptions: { board: "sub/later.dts" } } });
  const uri = uriOf(path("soc.dtsi"));
  await client.open(uri, SOC);
  const board = async () => (await client.request("kwatt/choices", { uri }))[0].current;
  expect(await board()).toBe("board.dts");
  write("sub/later.dts", BOARD.replace("soc.dtsi", "../soc.dtsi"));
  await expect.poll(board, { timeout: 30_000 }).toContain("later.dts");
});

test("a client that never answers for its settings is served all the same", async () => {
  const { a } = twoFolders();
  const client = await connect({
    params: { capabilities: { workspace: { configuration: true } } },
    answers: { "workspace/configuration": () => new Promise(() => {}) },
  });
  await client.open(a, BOARD);
  await client.expectErrors(a).toContainEqual(MISSING);
});
