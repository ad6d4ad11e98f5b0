import { ActionIcon, TextInput } from "@mantine/core";
import { ArrowLeft, Search } from "lucide-react";
import { Fragment, type ReactElement, useDeferredValue, useEffect, useRef, useState } from "react";
import { searchManual } from "./look-up.ts";
import { Marked, markdown } from "./Markdown.tsx";
import { PAGES, pageNamed, type Spot } from "./pages.ts";
import "./manual.css";

interface Browsing {
  spot: Spot;
  go(spot: Spot): void;
}

function Contents({ spot, go }: Browsing): ReactElement {
  return (
    <>
      {PAGES.map(({ name, title, passages }) => (
        <Fragment key={name}>
          <button type="button" aria-current={name === spot.page && "page"} onClick={() => go({ page: name })}>
            {title}
          </button>
          {name === spot.page &&
            passages.slice(1).map(({ anchor, heading }) => (
              <button key={anchor} type="button" className="manual-heading" onClick={() => go({ page: name, anchor })}>
                {heading}
              </button>
            ))}
        </Fragment>
      ))}
    </>
  );
}

function Hits({ query, go }: { query: string; go: Browsing["go"] }): ReactElement {
  const hits = searchManual(query);
  if (hits.length === 0) return <p className="dim">No passage holds all of these words.</p>;
  return (
    <>
      {hits.slice(0, 40).map(({ spot, title, excerpt }) => (
        <button key={`${spot.page}#${spot.anchor}`} type="button" onClick={() => go(spot)}>
          <b>{title}</b>
          <small>
            <Marked text={excerpt} words={spot.words} />
          </small>
        </button>
      ))}
    </>
  );
}

function Article({ spot, go }: Browsing): ReactElement {
  const article = useRef<HTMLElement>(null);
  const page = pageNamed(spot.page);
  useEffect(() => {
    const pane = article.current;
    const passage = spot.anchor ? pane?.querySelector("[data-sought]") : undefined;
    if (!pane) return;
    const topOf = (element: Element): number =>
      element.getBoundingClientRect().top - pane.getBoundingClientRect().top + pane.scrollTop;
    const mark = passage?.querySelector("td:first-child code > mark") ?? passage?.querySelector("mark");
    // From the passage's heading, unless that would leave what was sought out of sight.
    pane.scrollTop = Math.max(passage ? topOf(passage) : 0, mark ? topOf(mark) - pane.clientHeight / 2 : 0);
  }, [spot]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the page must scroll by keyboard.
    <article ref={article} className="scroll" aria-label={page?.title} tabIndex={0}>
      {page?.passages.map(({ anchor, tokens }) => (
        <section key={anchor} data-sought={anchor === spot.anchor || undefined}>
          {markdown(tokens, { spot: anchor === spot.anchor ? spot : { page: spot.page }, go })}
        </section>
      ))}
    </article>
  );
}

function Finder({ spot, go, back }: Browsing & { back?(): void }): ReactElement {
  const [typed, setTyped] = useState("");
  const query = useDeferredValue(typed).trim();
  return (
    <div className="column manual-finder">
      <div className="toolbar">
        <ActionIcon aria-label="Back" title="Back" disabled={!back} onClick={back}>
          <ArrowLeft size={16} />
        </ActionIcon>
        <TextInput
          flex={1}
          type="search"
          data-autofocus
          aria-label="Search the manual"
          placeholder="Search the manual"
          leftSection={<Search size={14} />}
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={({ key }) => {
            const [best] = key === "Enter" ? searchManual(typed) : [];
            if (best) go(best.spot);
          }}
        />
      </div>
      <nav className="scroll" aria-label={query ? "Passages found" : "Pages of the manual"}>
        {query ? <Hits query={query} go={go} /> : <Contents spot={spot} go={go} />}
      </nav>
    </div>
  );
}

/** It keeps its own trail and leaves the address alone, so that it can lie over any screen. */
export function Manual({ start }: { start: Spot }): ReactElement {
  const [trail, setTrail] = useState<readonly Spot[]>([]);
  const spot = trail.at(-1) ?? start;
  const go = (next: Spot): void => setTrail([...trail, next]);
  return (
    <div className="manual">
      <Finder spot={spot} go={go} back={trail.length > 0 ? () => setTrail(trail.slice(0, -1)) : undefined} />
      <Article spot={spot} go={go} />
    </div>
  );
}
