// An ordinary slip at the bench, with a fault that it would hide and the finding that should name it.
import type { FindingCode, TraceRole } from "../../../index.ts";
import type { Wish } from "../draw.ts";
import type { Fault, Radio } from "../radio.ts";
import type { Session, Shot, Station } from "../session.ts";
import { emissionsOf, type Port } from "../spectrum.ts";
import type { Style } from "../styles.ts";

export interface Slip {
  name: string;
  hides: Fault;
  code: FindingCode;
  radio?: Wish;
  style?: Partial<Style>;
  /** Further configurations that the slip needs. */
  also?(radio: Radio): Radio[];
  /** `last` is the port that has the fault. */
  make(session: Session, last: Station): void;
}

export const shotsOf = ({ stations }: Session, ...roles: TraceRole[]): Shot[] =>
  stations.flatMap(({ shots }) => shots.filter(({ entered }) => roles.includes(entered.role)));

/** The radio was not as the run says while the traces of these roles were taken. */
export function retake({ radio, stations }: Session, roles: TraceRole[], change: (port: Port) => Partial<Port>): void {
  for (const { port, shots } of stations) {
    for (const { input } of shots.filter(({ entered }) => roles.includes(entered.role)))
      input.emissions = emissionsOf(radio, { ...port, ...change(port) });
  }
}

export const PAD = { loss: "pad as a figure" } as const;
export const ACROSS = { search: "across the carrier" } as const;
export const OWN_TRACES = { levels: "from their own traces" } as const;
export const FINAL = { harmonic: "prescan, then final" } as const;
export const FROM_MASK = { levels: "from the mask trace" } as const;
