import { type RefObject, useLayoutEffect, useState } from "react";

const ALWAYS_LIVE_UP_TO = 40;
const SPARE_ROWS = 5;

/** Which rows of a long table are on screen or nearly so. A thousand inputs take too long to paint after each edit. */
export function useVisibleRows(body: RefObject<HTMLElement | null>, count: number): (row: number) => boolean {
  const [[from, to], setRange] = useState<[number, number]>([0, ALWAYS_LIVE_UP_TO]);
  useLayoutEffect(() => {
    const rows = body.current;
    const scroller = rows?.closest(".scroll");
    if (!rows || !scroller || count <= ALWAYS_LIVE_UP_TO) return;
    const measure = (): void => {
      const rowHeight = rows.offsetHeight / count;
      const first = Math.floor((scroller.getBoundingClientRect().top - rows.getBoundingClientRect().top) / rowHeight);
      const next: [number, number] = [
        first - SPARE_ROWS,
        first + Math.ceil(scroller.clientHeight / rowHeight) + SPARE_ROWS,
      ];
      setRange((range) => (range[0] === next[0] && range[1] === next[1] ? range : next));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(scroller);
    scroller.addEventListener("scroll", measure, { passive: true });
    return () => {
      observer.disconnect();
      scroller.removeEventListener("scroll", measure);
    };
  }, [body, count]);
  return (row) => count <= ALWAYS_LIVE_UP_TO || (row >= from && row <= to);
}
