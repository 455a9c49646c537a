import { expect, test } from "vitest";
import { connect, uriOf } from "../../support/lspClient";
import { project } from "../../support/project";
import { BOARD, SOC } from "../../support/smallBoard";
import { TYPED_LINES, TYPING_TREE } from "../../support/typedLines";

test.each(TYPED_LINES)("no list is open at the end of a whole line of $name", async (typed) => {
  const { name, start, end = "\n", opener, offered, lines } = typed;
  const { path, root } = project({ ...TYPING_TREE, [name]: start + end });
  const client = await connect({ params: { rootUri: uriOf(root) } });
  const uri = uriOf(path(name));
  await client.open(uri, start + end);
  const listAfter = async (line: string) => {
    await client.change(uri, start + line + end);
    const key = line.at(-1);
    const isTrigger = client.capabilities.completionProvider.triggerCharacters.includes(key);
    // As in VS Code, other punctuation closes the list.
    if (!isTrigger && /\W/.test(key)) return { items: [] };
    const context = isTrigger ? { triggerKind: 2, triggerCharacter: key } : { triggerKind: 1 };
    return client.ask("completion", uri, {
      position: { line: start.split("\n").length - 1, character: line.length },
      context,
    });
  };
  const { items, isIncomplete } = await listAfter(opener);
  expect(items.map(({ label }) => label)).toContain(offered);
  expect(isIncomplete).toBe(true);
  for (const line of lines) expect((await listAfter(line)).items, line).toEqual([]);
});

test("a script's board picker lists boards in tabs, behind open includes, and beside it", async () => {
  const script = "#!/bin/sh\necho 1 > /sys/devices/system/cpu/cpufreq/boost\n";
  const { path } = project({
    "tune.sh": script,
    "beside.dts": BOARD,
    "a/board.dts": BOARD,
    "b/board.dts": BOARD,
    "b/soc.dtsi": SOC,
    "c/open.dts": BOARD,
  });
  const client = await connect();
  const uri = uriOf(path("tune.sh"));
  await client.open(uri, script);
  await client.open(uriOf(path("c/open.dts")), BOARD);
  const [{ key }] = await client.request("kwatt/choices", { uri });
  const tabs = ["a/board.dts", "b/soc.dtsi", "tune.sh"].map((name) => uriOf(path(name)));
  const options = await client.request("kwatt/choiceOptions", { uri, key, tabs });
  expect(options.map(({ label }) => label)).toEqual(["open.dts", "a/board.dts", "b/board.dts", "beside.dts", "None"]);
});
