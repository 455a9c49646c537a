/** The kernel's Makefiles name an overlay's base in lines such as `board-lcd-dtbs := board.dtb lcd.dtbo`. */
import { dirname, join } from "node:path";
import type { Derivation, Workspace } from "../workspace";
import type { Stack } from "./compilation";

/** For each blob that the Makefile builds with the overlay (a real path), the sources of what lies under it. */
export function basesInMakefile(workspace: Workspace, overlay: string): Stack[] {
  const directory = dirname(overlay);
  const recipes = workspace.get(recipesByFolder, directory);
  // One overlay may be built under several names, through links.
  const isThisOne = (part: string): boolean =>
    part.endsWith(".dtbo") && sourceOf(workspace, join(directory, part)) === overlay;
  return [...recipes.values()].flatMap((parts) => {
    const before = parts.slice(0, Math.max(parts.findIndex(isThisOne), 0));
    // fdtoverlay applies nothing of a second board. The line's author meant it as another base, so it is offered as one.
    return before.filter(isBoardBlob).flatMap((board) => {
      const under = [...primitiveBlobs(board, recipes, MOST_NESTING), ...before.filter((part) => !isBoardBlob(part))];
      const [base, ...overlays] = under.flatMap((blob) => sourceOf(workspace, join(directory, blob)) ?? []);
      return base !== undefined && overlays.length + 1 === under.length ? [[base, ...overlays] as const] : [];
    });
  });
}

type Recipes = ReadonlyMap<string, readonly string[]>;

const MOST_NESTING = 2;
const MOST_PARTS = 16;

const recipesByFolder: Derivation<Recipes> = {
  keep: 8,
  compute({ files }, directory) {
    const makefile = (files.read(join(directory, "Makefile"))?.text ?? "").replace(/\\\r?\n/g, " ");
    const recipes = new Map<string, string[]>();
    for (const [, name = "", sign, parts = ""] of makefile.matchAll(/^([\w.,+-]+)-dtbs[ \t]*([:+]?)=([^#\n]*)/gm)) {
      const earlier = sign === "+" ? (recipes.get(`${name}.dtb`) ?? []) : [];
      recipes.set(`${name}.dtb`, [...earlier, ...(parts.match(/\S+/g) ?? [])].slice(0, MOST_PARTS));
    }
    return recipes;
  },
};

function primitiveBlobs(blob: string, recipes: Recipes, depth: number): string[] {
  const [board, ...others] = (depth > 0 ? recipes.get(blob) : undefined) ?? [];
  if (board === undefined) return [blob];
  return [...primitiveBlobs(board, recipes, depth - 1), ...others.filter((part) => !isBoardBlob(part))];
}

function isBoardBlob(name: string): boolean {
  return name.endsWith(".dtb");
}

/** Until Linux 6.2, overlays were named `.dts` too. */
function sourceOf({ files }: Workspace, blob: string): string | undefined {
  const stem = blob.replace(/\.dtbo?$/, "");
  const candidates = blob.endsWith("o") ? [`${stem}.dtso`, `${stem}.dts`] : [`${stem}.dts`];
  const source = candidates.find((path) => files.kind(path) === "file");
  return source === undefined ? undefined : files.realPath(source);
}
