/** The drawings as parts of the page: as wide as their place allows, and alive to the pointer and the keyboard. */
import type { RefObject, VNode } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Chart, Topology } from "../../../server/src/features/preview/view";
import { drawChart } from "./chart";
import { FONT_SIZE, THEMED } from "./drawing";
import { InteractionContext, moveAmongStops } from "./interaction";
import { drawTopology, topologyWidth } from "./topology";

const MIN_WIDTH = 200;

export function useWidth(): [RefObject<HTMLElement | null>, number] {
  const figure = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(MIN_WIDTH);
  useLayoutEffect(() => {
    const measure = (): void => {
      setWidth(Math.max(Math.floor(figure.current?.clientWidth ?? 0), MIN_WIDTH));
    };
    const observer = new ResizeObserver(measure);
    if (figure.current) observer.observe(figure.current);
    measure();
    return () => {
      observer.disconnect();
    };
  }, []);
  return [figure, width];
}

export function ChartPicture({ chart }: { chart: Chart }): VNode {
  const [figure, width] = useWidth();
  const { height, content } = drawChart(chart, width, THEMED, useContext(InteractionContext));
  return (
    <figure ref={figure}>
      <svg
        {...{ width, height }}
        font-size={FONT_SIZE}
        role="group"
        aria-label={chart.title}
        onKeyDown={moveAmongStops}
      >
        {content}
      </svg>
    </figure>
  );
}

export function TopologyPicture({ topology }: { topology: Topology }): VNode {
  const [figure, available] = useWidth();
  const width = topologyWidth(topology, available);
  const { height, content } = drawTopology(topology, width, THEMED, useContext(InteractionContext));
  return (
    <figure ref={figure} class="scrolls">
      <svg {...{ width, height }} font-size={FONT_SIZE} role="group" aria-label="Topology" onKeyDown={moveAmongStops}>
        {content}
      </svg>
    </figure>
  );
}
