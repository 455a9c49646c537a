import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Tab } from "../../../server/src/features/preview/query";
import type { Block } from "../../../server/src/features/preview/view";
import type { PageMessage, PageState } from "../messages";
import { BlockView } from "./blocks";
import { hasPictures, svgOf } from "./exportSvg";
import { type Interaction, InteractionContext } from "./interaction";
import { ReviewView } from "./review";
import { SimulationControls } from "./simulationControls";
import type { Ask } from "./timeline/asking";
import { TimelinePicture } from "./timeline/picture";
import type { Shown } from "./timeline/shapes";
import { WhatIfControls } from "./whatIf";

const TABS: readonly (readonly [Tab, string])[] = [
  ["energy", "Energy"],
  ["topology", "Topology"],
  ["simulation", "Simulation"],
  ["changes", "Changes"],
  ["trace", "Trace"],
];

type Send = (message: PageMessage) => void;

export function App({
  selection,
  shown,
  form,
  choices,
  work,
  review,
  send,
  ask,
}: PageState & { send: Send; ask: Ask }): VNode {
  const [hot, setHot] = useState<string>();
  const shownTimeline = useRef<Shown | undefined>(undefined);
  const onShow = (part: Shown): void => {
    shownTimeline.current = part;
  };
  const interaction: Interaction = {
    hot,
    setHot,
    reveal(place) {
      send({ kind: "reveal", place });
    },
  };
  const { tab } = selection;
  const current = shown?.tab === tab ? shown : null;
  const view = current?.view;
  const canExport = current?.canExport === true && work === "none";
  const button = (label: string, title: string, message: () => PageMessage, isEnabled = true): VNode => (
    <button
      title={title}
      disabled={!isEnabled}
      onClick={() => {
        send(message());
      }}
    >
      {label}
    </button>
  );
  const draw = (block: Block): VNode =>
    block.kind === "whatIf" ? (
      <WhatIfControls form={block} query={selection.fit} {...{ send, draw }} />
    ) : block.kind === "timeline" ? (
      // The zoom outlasts an edit, which shows what the edit does to that part of the run.
      <TimelinePicture key={`${tab} ${block.durationNs}`} timeline={block} {...{ ask, draw, onShow }} />
    ) : (
      <BlockView block={block} />
    );

  return (
    <InteractionContext.Provider value={interaction}>
      <header>
        <h1>{shown?.view?.title ?? "Energy Preview"}</h1>
        <p class="caption">{shown?.view?.subtitle}</p>
        <p class="choices">
          {choices.map(({ key, title, current: value }) =>
            button(`${title}: ${value}`, "Choose another", () => ({ kind: "choose", key })),
          )}
        </p>
      </header>
      <nav>
        <Tabs {...{ tab, send }} />
        <div class="exports">
          {button("Copy", "Copy as text for a commit message", () => ({ kind: "copyText" }), canExport)}
          {button("CSV", "Export the figures as CSV", () => ({ kind: "exportCsv" }), canExport)}
          {button(
            "SVG",
            "Export the pictures as SVG",
            () => ({ kind: "exportSvg", svg: view ? svgOf(view, shownTimeline.current) : "" }),
            canExport && !!view && hasPictures(view),
          )}
        </div>
      </nav>
      <div role="tabpanel" aria-labelledby={`tab-${tab}`}>
        {tab === "simulation" && form && <SimulationControls {...{ form, send }} query={selection.simulation} />}
        {tab === "changes" && selection.boardUri !== undefined && <ReviewView {...{ review, selection, send }} />}
        {work !== "none" && (
          <div class="work" role="status">
            {work === "cancelled" ? (
              "Cancelled."
            ) : (
              <progress aria-label="Progress" value={typeof work === "number" ? work : undefined} />
            )}
            {work === "cancelled"
              ? button("Run again", "Start from the beginning", () => ({ kind: "select", change: {} }))
              : button("Cancel", "Stop this run", () => ({ kind: "cancel" }))}
          </div>
        )}
        <div class={work === "none" ? "blocks" : "blocks outdated"}>{view?.blocks.map(draw)}</div>
        {view === null && <EmptyState tab={tab} />}
        {tab === "trace"
          ? button("Open a trace…", "ftrace or trace-cmd report text, of any size", () => ({ kind: "pickTrace" }))
          : view === null && button("Open a board…", "A .dts, .dtsi, .dtb or capture", () => ({ kind: "pickBoard" }))}
      </div>
    </InteractionContext.Provider>
  );
}

function Tabs({ tab, send }: { tab: Tab; send: Send }): VNode {
  const select = (index: number): void => {
    const [next] = TABS.at(index % TABS.length) ?? [tab];
    send({ kind: "select", change: { tab: next } });
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div role="tablist">
      {TABS.map(([name, label], index) => (
        <button
          id={`tab-${name}`}
          role="tab"
          aria-selected={name === tab}
          tabindex={name === tab ? 0 : -1}
          onClick={select.bind(undefined, index)}
          onKeyDown={({ key }) => {
            if (key === "ArrowRight" || key === "ArrowLeft") select(index + (key === "ArrowRight" ? 1 : -1));
          }}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

function EmptyState({ tab }: { tab: Tab }): VNode {
  if (tab === "trace") {
    return (
      <div class="empty">
        <h2>See where a real board spent its time</h2>
        <p>Record its frequency, idle and scheduler events, then open the text here:</p>
        <pre>
          {"trace-cmd record -e cpu_idle -e cpu_frequency -e sched_switch sleep 10\ntrace-cmd report > trace.txt"}
        </pre>
        <p>The board on the other tabs supplies the names of the states, and the energy.</p>
      </div>
    );
  }
  return (
    <div class="empty">
      <h2>Open a board to see its Energy Model</h2>
      <p>
        The preview follows the active <code>.dts</code> or <code>.dtsi</code> as you type. It also reads a{" "}
        <code>.dtb</code>, or what the script from <code>kwatt capture</code> printed on a running board.
      </p>
      <p>
        In a Linux tree, try <code>arch/arm64/boot/dts/rockchip/rk3399.dtsi</code>.
      </p>
    </div>
  );
}
