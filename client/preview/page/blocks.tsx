import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Block, Notice, Notices, Table, WhatIfForm } from "../../../server/src/features/preview/view";
import type { Timeline } from "../../../server/src/features/timeline/view";
import { colourOf, Marker, THEMED } from "./drawing";
import { InteractionContext, moveAmongStops, stopProps } from "./interaction";
import { ChartPicture, TopologyPicture } from "./pictures";

const TONE_SIGNS: Record<Notice["tone"], string> = { good: "✓", bad: "!", unknown: "?", info: "i", assumed: "≈" };

export function BlockView({ block }: { block: Exclude<Block, WhatIfForm | Timeline> }): VNode {
  switch (block.kind) {
    case "heading":
      return <h2>{block.text}</h2>;
    case "notices":
      return <NoticesView {...block} />;
    case "figures":
      return (
        <dl class="figures">
          {block.figures.map(({ label, value }) => (
            <div>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      );
    case "charts":
      return (
        <div class="charts">
          {block.charts.map((chart) => (
            <ChartPicture chart={chart} />
          ))}
        </div>
      );
    case "tables":
      return (
        <div class="tables">
          {block.tables.map((table) => (
            <TableView table={table} />
          ))}
        </div>
      );
    case "topology":
      return <TopologyPicture topology={block} />;
  }
}

function NoticesView({ notices, foldedAs }: Notices): VNode {
  const list = (className: string, isPassing: boolean): VNode => (
    <ul class={className} role={isPassing ? "status" : undefined}>
      {notices
        .filter((notice) => (notice.isPassing ?? false) === isPassing)
        .map((notice) => (
          <NoticeView notice={notice} />
        ))}
    </ul>
  );
  return foldedAs !== undefined && notices.length > 0 ? (
    <details class="folded">
      <summary>{foldedAs}</summary>
      {list("notices", false)}
    </details>
  ) : (
    <div>
      {list("notices", false)}
      {notices.some(({ isPassing }) => isPassing) && list("notices passing", true)}
    </div>
  );
}

function NoticeView({ notice: { tone, text, place } }: { notice: Notice }): VNode {
  const { reveal } = useContext(InteractionContext);
  return (
    <li class={tone}>
      <span class="sign" aria-hidden="true">
        {TONE_SIGNS[tone]}
      </span>
      <span>
        {text.split("`").map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part))}{" "}
        {place && (
          <button class="link" onClick={reveal.bind(undefined, place)}>
            Show
          </button>
        )}
      </span>
    </li>
  );
}

function TableView({ table: { title, caption, style, header, alignment, rows } }: { table: Table }): VNode {
  const interaction = useContext(InteractionContext);
  const classOf = (column: number): string | undefined => (alignment[column] === "r" ? "number" : undefined);
  const hasBars = rows.some(({ share }) => share !== undefined);
  const firstLink = rows.findIndex(({ place }) => place);
  return (
    <section>
      <h3>
        {style !== undefined && (
          <svg width={12} height={12} aria-hidden="true">
            <Marker palette={THEMED} style={style} x={6} y={6} />
          </svg>
        )}
        {title}
      </h3>
      {caption !== undefined && <p class="caption">{caption}</p>}
      {rows.length > 0 && (
        <div class="scrolls">
          <table aria-label={title} onKeyDown={moveAmongStops}>
            <thead>
              <tr>
                {header.map((text, column) => (
                  <th scope="col" class={classOf(column)}>
                    {text}
                  </th>
                ))}
                {hasBars && <th />}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ id = "", cells, share, emphasis, isAssumed, place }, index) => (
                <tr
                  class={[emphasis, isAssumed ? "assumed" : "", id === interaction.hot && id !== "" ? "hot" : ""].join(
                    " ",
                  )}
                  {...(place && stopProps(interaction, { id, place, isFirst: index === firstLink }))}
                >
                  {cells.map((text, column) => (
                    <td class={header[column] === "" ? "remark" : classOf(column)}>{text}</td>
                  ))}
                  {hasBars && (
                    <td class="bar" aria-hidden="true">
                      <div style={{ width: `${100 * (share ?? 0)}%`, background: colourOf(THEMED, style) }} />
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
