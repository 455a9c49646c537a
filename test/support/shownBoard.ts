import type { Settings } from "../../server/src/workspace/settings";
import { project } from "./project";
import { BOARD } from "./smallBoard";

/** `board.dts` around the given `soc.dtsi`, with what the editor shows in the latter. */
export function shownBoard(soc: string, settings: Settings = {}) {
  const created = project({ "board.dts": BOARD, "soc.dtsi": soc }, settings);
  const { service, workspace, path } = created;
  workspace.files.setBuffer(path("board.dts"), BOARD);
  const file = workspace.files.read(path("soc.dtsi"))!;
  const hintsOn = (text: string, kind = "energy") =>
    service
      .hints(file.path)
      .filter((hint) => hint.kind === kind && file.lineText(file.lineAt(hint.offset)).includes(text));
  return {
    ...created,
    hintsOn,
    labelsOn: (text: string, kind?: string) => hintsOn(text, kind).map(({ label }) => label),
    hoverOn: (text: string) => service.hover(file.path, file.text.indexOf(text) + 1)?.markdown,
    json: async (command: string, ...args: string[]) =>
      JSON.parse((await created.kwatt(command, "board.dts", "--json", ...args)).stdout),
  };
}
