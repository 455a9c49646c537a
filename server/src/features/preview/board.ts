/** What every view of a board has in common. */
import { basename } from "node:path";
import type { DtNode } from "../../devicetree/tree";
import type { Platform } from "../../platform/platform";
import { formatKernelVersion } from "../../text/kernelVersion";
import type { Span } from "../../text/source";
import type { Locate, ExportableView } from "./report";
import type { Block, Notice, View } from "./view";

export function boardView(platform: Platform, locate: Locate, blocks: readonly Block[]): View {
  const files = [platform.tree, platform.capture].flatMap((source) => (source ? basename(source.file.path) : []));
  const subtitle = [files.join(" with "), `Linux ${formatKernelVersion(platform.kernel.version)}`, platform.arch].join(
    ", ",
  );
  const [problem] = platform.tree?.problems ?? [];
  const notices = caveatNotices(platform);
  const said = new Set(notices.map(({ text }) => text));
  if (problem) {
    const text = `The tree does not compile, so this shows only what could be read. ${problem.message}`;
    notices.unshift({ tone: "bad", text, place: locate(problem.span), isCaveat: true, isPassing: true });
  }
  const rest = blocks.map((block) =>
    block.kind === "notices" ? { ...block, notices: block.notices.filter(({ text }) => !said.has(text)) } : block,
  );
  return { title: platform.name, subtitle, blocks: [{ kind: "notices", notices }, ...rest] };
}

export function caveatNotices({ assumptions = [], notes }: Platform): Notice[] {
  return [
    ...assumptions.map((text): Notice => ({ tone: "assumed", text, isCaveat: true })),
    ...notes.map((text): Notice => ({ tone: "info", text, isCaveat: true })),
  ];
}

export function refusalReport(platform: Platform | undefined, text: string, locate: Locate): ExportableView {
  const blocks: Block[] = [{ kind: "notices", notices: [{ tone: "unknown", text }] }];
  return { view: platform ? boardView(platform, locate, blocks) : { title: "Energy Preview", subtitle: "", blocks } };
}

export function nameSpanOf(node: DtNode | undefined): Span | undefined {
  return node?.blocks[0].nameSpan;
}

/** The style of the domain that holds the CPU. */
export function styleOfCpu(domains: readonly { readonly cpus: readonly number[] }[], id: number): number | undefined {
  const index = domains.findIndex(({ cpus }) => cpus.includes(id));
  return index < 0 ? undefined : index;
}

export function sentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}
