import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** The values of Kconfig symbols are defined in terms of each other, and so is the code that works them out. */
const RECURSIVE_FOLDER = "server/src/kconfig/evaluate/";

function importsOf(roots: string[]) {
  const files = roots.flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).flatMap((name) =>
      /\.tsx?$/.test(name) ? join(root, name) : [],
    ),
  );
  const known = new Set(files);
  const targetsOf = (file: string) =>
    [...readFileSync(file, "utf8").matchAll(/(?:\bfrom |\bimport\(?\s*)"(\.[^"]*)"/g)].flatMap(([, name]) =>
      [".ts", ".tsx", "/index.ts"]
        .map((ending) => join(dirname(file), name + ending))
        .filter((path) => known.has(path)),
    );
  return new Map(files.map((file) => [file, targetsOf(file)]));
}

/** One circle for each import that closes one. */
function circlesIn(imports: Map<string, string[]>) {
  const circles: string[][] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push(path.slice(path.indexOf(file)));
    if (path.includes(file) || done.has(file)) return;
    for (const target of new Set(imports.get(file))) visit(target, [...path, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test("a circle is found", () => {
  expect(circlesIn(new Map(Object.entries({ a: ["b"], b: ["c", "d"], c: ["b"], d: [] })))).toEqual([["b", "c"]]);
});

test("no file imports itself through others", () => {
  const imports = importsOf(["server/src", "client"]);
  expect(imports.get("server/src/cli/run.ts")).toContain("server/src/cli/command.ts");
  const isAllowed = (circle: string[]) => circle.every((file) => file.startsWith(RECURSIVE_FOLDER));
  expect(
    circlesIn(imports)
      .filter((circle) => !isAllowed(circle))
      .map((circle) => circle.join(" → ")),
  ).toEqual([]);
});
