import { basename } from "node:path";
import type { Platform } from "../platform/platform";
import { Refusal } from "../text/problem";
import { isBlob } from "../devicetree/sniff";
import { type Commit, headOf, textsAt } from "./gitHead";
import { platformFor } from "./platforms";
import { type Derivation, isInside, Workspace } from "./workspace";

/** A second workspace, in which the commit's files are open buffers. */
interface Past {
  readonly workspace: Workspace;
  readonly lookedUp: Set<string>;
  readonly committed: Set<string>;
}

/** By commit and board. It outlives edits, so that typing costs one call of git and no second parse. */
const pasts: Derivation<Past> = {
  keep: 1,
  compute: ({ host }) => ({ workspace: new Workspace(host), lookedUp: new Set(), committed: new Set() }),
};

/** The board as HEAD has it, with today's settings and choices. Files that git does not track are as on disk. Runs git. */
export async function platformAtHead(
  now: Workspace,
  boardPath: string,
): Promise<{ platform: Platform; commit: Commit }> {
  const file = now.files.read(boardPath);
  if (file && isBlob(file))
    throw new Refusal("A compiled tree is not compared with HEAD. Use kwatt diff on two of them.");
  const commit = await headOf(boardPath);
  const { workspace, lookedUp, committed } = now.get(pasts, `${commit.id} ${boardPath}`);
  workspace.adoptSettings(now);
  workspace.files.refresh();
  // The old text of a file may include other files than the new.
  for (let wanted = [boardPath]; ;) {
    if (wanted.some((path) => !lookedUp.has(path))) {
      for (const [path, text] of await textsAt(commit, wanted)) {
        workspace.files.setBuffer(path, text);
        committed.add(path);
      }
      for (const path of wanted) lookedUp.add(path);
    }
    if (!committed.has(boardPath)) throw new Refusal(`${basename(boardPath)} is not in HEAD, so all of it is new.`);
    const { value: platform, inputs } = workspace.traced(() => platformFor(workspace, boardPath));
    const read = [...inputs().buffers].map((path) => workspace.files.realPath(path));
    wanted = read.filter((path) => isInside(path, commit.root) && !lookedUp.has(path));
    if (wanted.length > 0) continue;
    if (!platform) throw new Refusal(`${basename(boardPath)} was not a board at HEAD.`);
    return { platform, commit };
  }
}
