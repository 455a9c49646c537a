import { commitAll } from "./git";
import { connect, uriOf } from "./lspClient";
import { type FileContents, project } from "./project";
import { SMALL_BOARD } from "./smallBoard";

export const RUN = { workload: "ui", tunables: {}, durationSeconds: 1 };

/** A project whose `board.dts` is asked about as the preview asks. */
export async function panel(files: FileContents = SMALL_BOARD, initializationOptions = {}) {
  const created = project(files);
  const client = await connect({ params: { initializationOptions } });
  const paramsOf = (tab: string, { run = {}, ...rest } = {}) => ({
    tab,
    boardUri: uriOf(created.path("board.dts")),
    simulation: { run: { ...RUN, ...run }, compare: "kept", kept: [], ...rest },
  });
  const blocks = async (tab: string, kind: string, simulation?: object) => {
    const { view } = await client.request("kwatt/preview", paramsOf(tab, simulation));
    return view.blocks.filter((block) => block.kind === kind).flatMap((block) => block[kind] ?? block);
  };
  const exported = (tab: string, format: string) => client.request("kwatt/previewExport", { ...paramsOf(tab), format });
  const notices = async (tab: string, simulation?: object) =>
    (await blocks(tab, "notices", simulation)).map(({ text }) => text).join("\n");
  const commit = () => commitAll(created.root);
  return { ...created, client, paramsOf, blocks, exported, notices, commit };
}
