import { ArrowRight } from "lucide-react";
import type { ReactElement } from "react";
import { Link } from "wouter";
import { HelpButton } from "../help/open-help.tsx";
import { nextAfter, type Place, type PlacePart } from "./places.ts";
import { scrollToPart } from "./SetupTab.tsx";

/** Beside the tabs, where they take no height: the parts of the open place, and the way on. */
export function PlaceLinks({ base, place, part }: { base: string; place: Place; part: PlacePart }): ReactElement {
  const next = nextAfter(place, part);
  return (
    <>
      {place.parts && (
        <nav className="place-parts" aria-label={`Parts of ${place.label}`}>
          {place.parts.map(({ name, label }) => (
            <Link
              key={name}
              href={`${base}/${name}`}
              aria-current={name === part.name && "location"}
              onClick={() => scrollToPart(name)}
            >
              {label}
            </Link>
          ))}
        </nav>
      )}
      <span className="spacer" data-help={part.help} />
      {next && (
        <Link href={`${base}/${next.name}`} className="link next-place">
          Next: {next.label} <ArrowRight size={14} />
        </Link>
      )}
      <HelpButton />
    </>
  );
}
