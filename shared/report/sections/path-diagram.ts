import { lossInSeries } from "../../measurement/path-loss.ts";
import { antennaFactorRef, type Evidence, findSource } from "../../model/evidence.ts";
import { fixed, trimmed } from "../../model/format.ts";
import type { LossPart, LossPath, Radiated } from "../../model/loss.ts";
import type { Diagram, Stage } from "../../plots/diagram.ts";
import { pathText } from "../../rules/wording.ts";
import { at, last } from "../../signal/arrays.ts";
import { lossAtDb } from "../../signal/loss.ts";

function partStage(part: LossPart, atHz: number, evidence: Evidence): Stage {
  const loss = lossInSeries("", [part], evidence);
  const db = loss.atHz(atHz);
  const figure = db < 0 ? `Gain ${fixed(-db)} dB` : `Loss ${fixed(db)} dB`;
  return { kind: "part", name: part.name, detail: atHz < loss.fromHz || atHz > loss.toHz ? "No data here" : figure };
}

function antennaFactorAt(radiated: Radiated, atHz: number, evidence: Evidence): number | undefined {
  const { antennaFactorDb, antennaFactorFile, antennaFactorRead } = radiated;
  if (antennaFactorFile === undefined) return antennaFactorDb;
  const factors = findSource(evidence, { ...antennaFactorRef(antennaFactorFile, antennaFactorRead), kind: "loss" });
  const { frequenciesHz } = factors;
  return atHz < at(frequenciesHz, 0) || atHz > last(frequenciesHz) ? undefined : lossAtDb(factors, atHz);
}

function airStages(radiated: Radiated, atHz: number, evidence: Evidence): Stage[] {
  const factorDb = antennaFactorAt(radiated, atHz, evidence);
  return [
    { kind: "antenna", name: "Radio's antenna" },
    { kind: "air", name: "Distance", detail: `${trimmed(radiated.distanceM)} m` },
    {
      kind: "antenna",
      name: "Receiving antenna",
      detail: factorDb === undefined ? undefined : `${fixed(factorDb)} dB/m`,
    },
  ];
}

/** The parts in the order in which they are listed, each with its loss at `atMHz`. */
export function pathDiagram(path: LossPath, atMHz: number, evidence: Evidence): Diagram {
  const { transmitters = [], radiated, parts } = path;
  return {
    title: `${pathText(path)}, at ${trimmed(atMHz)} MHz`,
    stages: [
      {
        kind: "end",
        name: "Radio port",
        detail: transmitters.length > 0 ? `Tx ${transmitters.join(", ")}` : undefined,
      },
      ...(radiated ? airStages(radiated, atMHz * 1e6, evidence) : []),
      ...parts.map((part) => partStage(part, atMHz * 1e6, evidence)),
      { kind: "end", name: "Analyzer" },
    ],
  };
}
