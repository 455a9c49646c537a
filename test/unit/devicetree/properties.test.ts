import fc from "fast-check";
import { expect, test } from "vitest";
import { printTree } from "../../../server/src/devicetree/print";
import { deviceTreeSource } from "../../../server/src/features/devicetree/source";
import type { Span } from "../../../server/src/text/source";
import { boardTree } from "../../../server/src/workspace/boards";
import type { Workspace } from "../../../server/src/workspace/workspace";
import { oddTrees } from "../../support/oddTrees";
import { newService, project } from "../../support/project";

const PIECES = [
  ..."{};<>()[]&/\\\"'#=,:\n\0é",
  ...[
    "};",
    "/*",
    "*/",
    "##",
    "&{/",
    "/bits/ 8",
    "/delete-node/ ",
    "/omit-if-no-ref/ ",
    "/plugin/;",
    "N",
    "a: a {",
    "/delete-property/ a;",
    "\\\n",
  ],
  ...[
    "\n#if 0\n",
    "\n#else\n",
    "\n#endif\n",
    "\n#undef N\n",
    "\n#define N 9\n",
    "\n#define ",
    '\n#include "board.dts"\n',
  ],
];

const edit = fc.record({
  file: fc.nat(),
  at: fc.nat(2000),
  cut: fc.oneof(fc.nat(3), fc.nat(60), fc.nat(2000)),
  insert: fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }),
});

function place({ file, start, end }: Span) {
  if (!(start >= 0 && start <= end && end <= file.text.length))
    throw new Error(`${start}-${end} is outside ${file.path}`);
  return `${file.path} ${start} ${end}`;
}

function analysis(workspace: Workspace, path: string, offset: number) {
  const tree = boardTree(workspace, path)!;
  const document = { workspace, file: tree.file };
  const properties = tree.nodes.flatMap((node) => node.properties);
  return JSON.stringify({
    text: printTree(tree),
    places: properties
      .flatMap(({ cells, strings, span }) => [span, ...[...cells, ...strings].map((part) => part.span)])
      .map(place),
    findings: deviceTreeSource.findings?.(document).map(({ span, message }) => [place(span), message]),
    hover: deviceTreeSource.hover?.(document, offset)?.markdown,
    references: deviceTreeSource.references?.(document, offset).map(place),
    hints: deviceTreeSource.hints?.(document).map(({ label }) => label),
    outline: deviceTreeSource.outline?.(document).map(({ span }) => place(span)),
  });
}

test.each(Object.entries(oddTrees))("%s: after any edits, nothing throws and all is as from scratch", (_, files) => {
  const { path, workspace } = project(files);
  const names = Object.keys(files);
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const texts = { ...files } as Record<string, string>;
    for (const name of names) workspace.files.setBuffer(path(name), texts[name]);
    for (const { file, at, cut, insert } of edits) {
      const name = file % 2 === 0 ? "board.dts" : names[(file >> 1) % names.length];
      const offset = at % (texts[name].length + 1);
      texts[name] = texts[name].slice(0, offset) + insert.join("") + texts[name].slice(offset + cut);
      workspace.files.setBuffer(path(name), texts[name]);
      const fresh = newService().workspace;
      for (const other of names) fresh.files.setBuffer(path(other), texts[other]);
      expect(analysis(workspace, path("board.dts"), offset)).toBe(analysis(fresh, path("board.dts"), offset));
    }
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.KWATT_FUZZ_RUNS ?? 30) });
});
