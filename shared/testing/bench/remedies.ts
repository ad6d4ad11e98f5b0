// An engineer who does what the findings' remedies say, and reads none of their words.
import type { CheckResult, Evaluation, Finding } from "../../index.ts";
import { type Session, type Setup, type Shot, type Station, setupsOf } from "./session.ts";

/** A longer final, which a floor over the limit asks for, is too slow to simulate. */
const MOST_POINTS = 12_000;

const pointsFor = (spanHz: number, rbwHz: number): number => Math.max(101, Math.ceil((2 * spanHz) / rbwHz) + 1);

function retake(shot: Shot, gated: boolean): void {
  shot.data = undefined;
  shot.points = pointsFor(shot.toHz - shot.fromHz, shot.settings.rbwHz);
  shot.settings.traceMode = "average";
  if (!gated) return;
  shot.input.dutyCycle = 1;
  shot.entered.gated = true;
}

const maskOf = ({ shots }: Station): Shot => shots.find(({ entered }) => entered.role === "mask") as Shot;

export function tooLong(rangesHz: [number, number][], station: Station): boolean {
  const { rbwHz } = maskOf(station).settings;
  return rangesHz.reduce((sum, [fromHz, toHz]) => sum + pointsFor(toHz - fromHz, rbwHz), 0) > MOST_POINTS;
}

/** With the mask trace's settings and gate, through the prescan's path. */
function addFinals(station: Station, prescan: Shot, rangesHz: [number, number][]): boolean {
  if (tooLong(rangesHz, station)) return false;
  const mask = maskOf(station);
  const { rbwHz } = mask.settings;
  const finals = rangesHz.map(([lowHz, highHz]): Shot => {
    const [fromHz, toHz] = [Math.max(prescan.fromHz, lowHz - rbwHz), Math.min(prescan.toHz, highHz + rbwHz)];
    return {
      fromHz,
      toHz,
      points: pointsFor(toHz - fromHz, rbwHz),
      settings: { ...mask.settings, traceMode: "average", referenceOffsetDb: prescan.settings.referenceOffsetDb },
      input: { ...prescan.input, dutyCycle: mask.input.dutyCycle },
      entered: { ...prescan.entered, gated: mask.entered.gated },
    };
  });
  station.shots.push(...finals);
  return true;
}

function follow({ remedy }: Finding, station: Station, shot: Shot): boolean {
  if (remedy?.action === "enter" && remedy.subject === "loss" && shot.settings.referenceOffsetDb) {
    shot.data = undefined;
    shot.settings.referenceOffsetDb = undefined;
    shot.entered.lossDb = station.padDb;
    return true;
  }
  if (remedy?.action !== "measure") return false;
  if (remedy.rangesHz && !remedy.replaces) return addFinals(station, shot, remedy.rangesHz);
  if (shot.settings.detector !== "rms") return false;
  retake(shot, remedy.gated === true);
  return true;
}

/** False if there was none that this bench can follow. */
export function followRemedies(session: Session, { checks, readings, totals }: Evaluation): boolean {
  const followAll = ({ configuration, transmitter, findings }: CheckResult): boolean[] =>
    findings.map((finding) => {
      const number = finding.transmitter ?? transmitter;
      const own = readings.find((each) => each.configuration.id === configuration && each.number === number);
      if (!own) return false;
      const setup = setupsOf(session)[totals.findIndex((each) => each.configuration.id === configuration)] as Setup;
      const station = setup.stations[own.number - 1] as Station;
      const shot = station.shots[own.traces.findIndex(({ use }) => use.file === finding.traces?.[0]?.file)];
      return shot !== undefined && follow(finding, station, shot);
    });
  return checks.flatMap(followAll).includes(true);
}
