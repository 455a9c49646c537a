import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { type Job, runToEnd } from "../../../server/src/text/job";
import { kernelFor } from "../../../server/src/workspace/kernel";
import { type Derivation, type Index, Workspace } from "../../../server/src/workspace/workspace";
import { kernelTreeFiles, project } from "../../support/project";

describe("derivations", () => {
  const contents: Derivation<{ text?: string }> = {
    keep: 2,
    compute: ({ files }, path) => ({ text: files.read(path)?.text }),
  };
  const nested: Derivation<{ text?: string }> = {
    keep: 2,
    compute: (workspace, path) => ({ ...workspace.get(contents, path) }),
  };

  test("are kept until something that they read changes", () => {
    const { workspace, path } = project({ a: "1", b: "2" });
    const first = workspace.get(nested, path("a"));
    workspace.files.setBuffer(path("b"), "3");
    expect(workspace.get(nested, path("a"))).toBe(first);
    workspace.files.setBuffer(path("a"), "4");
    expect(workspace.get(nested, path("a")).text).toBe("4");
    workspace.files.closeBuffer(path("a"));
    expect(workspace.get(nested, path("a")).text).toBe("1");
  });

  test("follow the disk, also for a file that was missing", () => {
    const { workspace, path, write } = project();
    expect(workspace.get(nested, path("a")).text).toBeUndefined();
    write("a", "new");
    expect(workspace.files.refresh()).toEqual([path("a")]);
    expect(workspace.get(nested, path("a")).text).toBe("new");
  });

  test("that asked for an unfinished index are computed again when it ends", () => {
    const jobs: Job<void>[] = [];
    const workspace = new Workspace({ logFailure: expect.unreachable, run: (_title, job) => jobs.push(job) });
    const index: Index<number> = {
      title: "Counting",
      keep: 1,
      *compute() {
        yield 0.5;
        return 7;
      },
    };
    const user: Derivation<number | undefined> = { keep: 1, compute: (from, key) => from.indexed(index, key) };
    expect(workspace.get(user, "")).toBeUndefined();
    jobs.forEach(runToEnd);
    expect(workspace.get(user, "")).toBe(7);
    expect(jobs).toHaveLength(1);
  });
});

describe("files", () => {
  test("an unsaved buffer is seen through a link", () => {
    const { workspace, path } = project({ "real/a": "saved" });
    symlinkSync(path("real"), path("link"));
    workspace.files.setBuffer(path("real/a"), "unsaved");
    expect(workspace.files.read(path("link/a"))?.text).toBe("unsaved");
  });

  test("gzip is unpacked, up to the size limit", () => {
    const { workspace, path } = project({ small: gzipSync("text"), bomb: gzipSync(Buffer.alloc(40 << 20)) });
    expect(workspace.files.read(path("small"))?.text).toBe("text");
    expect(workspace.files.whyUnreadable(path("bomb"))).toBe("is larger than the limit of 32 MiB");
  });

  test.skipIf(process.platform === "win32")("a pipe is refused, not waited for", () => {
    const { workspace, path } = project();
    execFileSync("mkfifo", [path("pipe")]);
    expect(workspace.files.read(path("pipe"))).toBeUndefined();
    expect(workspace.files.whyUnreadable(path("pipe"))).toBe("is not a regular file");
  });
});

describe("the kernel behind a file", () => {
  test("is the enclosing tree, with its version and the file's architecture", () => {
    const { workspace, path, root } = project({ ...kernelTreeFiles("6.1"), "arch/arm/boot/dts/a.dts": "" });
    expect(kernelFor(workspace, path("arch/arm/boot/dts/a.dts"))).toEqual({
      root,
      version: { major: 6, minor: 1 },
      versionFrom: "tree",
      arch: "arm",
    });
  });

  test("is found from an O= folder", () => {
    const tree = project(kernelTreeFiles());
    const { workspace, path } = project({ ".config": "", Makefile: `include ${tree.root}/Makefile\n` });
    expect(kernelFor(workspace, path(".config")).root).toBe(tree.root);
  });

  test("is the newest modelled version outside any tree", () => {
    const { workspace, path } = project({ "a.dts": "" });
    expect(kernelFor(workspace, path("a.dts"))).toMatchObject({ root: undefined, version: { major: 6, minor: 12 } });
  });
});
