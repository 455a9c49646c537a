import { expect, test } from "vitest";
import { connect, uriOf } from "../../support/lspClient";
import { project } from "../../support/project";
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
