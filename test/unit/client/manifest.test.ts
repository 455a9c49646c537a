import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import manifest from "../../../package.json";
import { readSettings } from "../../../server/src/lsp/settings";

const { configuration, commands, walkthroughs } = manifest.contributes;
const SAMPLES = { string: "x", boolean: false, array: ["x"], object: { "some-rule": "off" } };

test.each(Object.entries(configuration.properties))("%s is described, documented and read", (name, setting) => {
  expect(setting.markdownDescription ?? setting.description).toMatch(/\w/);
  expect(setting.scope).toBe("resource");
  expect(readFileSync("docs/settings.md", "utf8").includes(`\`${name}\``), "it is in docs/settings.md").toBe(true);
  expect(Object.keys(readSettings({ [name]: setting.enum?.at(-1) ?? SAMPLES[setting.type] }, "/"))).toEqual([
    name.split(".")[1],
  ]);
});

test("the gate, which goes by the manifest, knows every command", () => {
  const sources = readdirSync("client/commands").map((name) => readFileSync(`client/commands/${name}`, "utf8"));
  const written = sources.flatMap((source) => [...source.matchAll(/id: "(kwatt\..+?)"/g)].map(([, id]) => id));
  expect(written.sort()).toEqual(commands.map(({ command }) => command).sort());
});

test("the walkthrough's pages and pictures exist", () => {
  for (const { media } of walkthroughs[0].steps) {
    const picture = /]\(\.\.\/\.\.\/(.+)\)/.exec(readFileSync(media.markdown, "utf8"))?.[1];
    expect(existsSync(picture ?? media.markdown), picture).toBe(true);
  }
});

test("the lock file names no registry", () => {
  expect(readFileSync("package-lock.json", "utf8").includes('"resolved"')).toBe(false);
});
