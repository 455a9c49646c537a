import { expect, test } from "vitest";
import { BOARD_FAMILY, RAISED, RAISED_LINE } from "../../support/boardFamily";
import { commitAll } from "../../support/git";
import { connect, uriOf } from "../../support/lspClient";
import { project } from "../../support/project";
import { SOC } from "../../support/smallBoard";

async function editing(files = BOARD_FAMILY) {
  const made = project(files);
  const client = await connect();
  const uri = uriOf(made.path("soc.dtsi"));
  await client.open(uriOf(made.path("plain.dts")), files["plain.dts"]);
  await client.open(uri, files["soc.dtsi"]);
  return { ...made, client, uri };
}

test("an error on another board appears on the edited line, and goes with the edit", async () => {
  const { client, uri } = await editing();
  await client.change(uri, RAISED);
  await client.expectErrors(uri).toEqual([expect.stringMatching(/^On weak\.dts: .*no state 1/)]);
  expect(client.published(uri).at(-1).diagnostics[0].range.start.line).toBe(RAISED_LINE);
  await client.change(uri, SOC);
  await client.expectErrors(uri).toEqual([]);
});

test("it goes when the other board is fixed", async () => {
  const { client, uri, path } = await editing();
  await client.change(uri, RAISED);
  await client.expectErrors(uri).toHaveLength(1);
  await client.open(uriOf(path("twin.dts")), BOARD_FAMILY["twin.dts"]);
  await client.open(uriOf(path("weak.dts")), BOARD_FAMILY["weak.dts"].replace("1150000", "1300000"));
  await client.expectErrors(uri).toEqual([]);
});

test("what another board found before the edit is not new", async () => {
  const frail = BOARD_FAMILY["weak.dts"].replace("1150000", "1000000");
  const { client, uri } = await editing({ ...BOARD_FAMILY, "frail.dts": frail });
  await client.change(uri, RAISED);
  await client.expectErrors(uri).toEqual([expect.stringMatching(/^On weak\.dts: /)]);
});

test("the review takes unsaved text, and any base", async () => {
  const { root, client, uri, path, write } = await editing();
  commitAll(root);
  const firstBoards = async (base?: string) =>
    (await client.request("kwatt/review", { uri, base })).sections.map(({ files }) => files[0].uri);
  expect(await firstBoards()).toEqual([]);
  await client.change(uri, RAISED);
  const expected = ["weak.dts", "own.dts", "plain.dts"].map((name) => uriOf(path(name)));
  expect(await firstBoards()).toEqual(expected);
  write("soc.dtsi", RAISED);
  commitAll(root);
  const [, parent] = await client.request("kwatt/reviewBases", { uri });
  expect(await firstBoards(parent.id)).toEqual(expected);
  const simulation = { run: { workload: "ui", tunables: {} }, compare: "cpufreq", kept: [] };
  const changes = async (base: string) =>
    JSON.stringify(await client.request("kwatt/preview", { tab: "changes", boardUri: uri, simulation, base }));
  expect(await changes("HEAD")).not.toContain("968000 → 1152000");
  expect(await changes(parent.id)).toContain("968000 → 1152000");
  expect(await changes("HEAD..HEAD~1")).toContain("1152000 → 968000");
});

test("in Restricted Mode no review runs git", async () => {
  const { root, path } = project(BOARD_FAMILY);
  commitAll(root);
  const client = await connect({ params: { initializationOptions: { trusted: false } } });
  const uri = uriOf(path("soc.dtsi"));
  expect(await client.request("kwatt/review", { uri })).toBeNull();
  await expect(client.request("kwatt/reviewBases", { uri })).rejects.toThrow(/trusted workspace/);
});
