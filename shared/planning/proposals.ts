// Where each of many dropped files probably belongs. A guess is always marked as one.

import { type Channel, offsetPercent } from "../measurement/channel.ts";
import { baseName } from "../model/evidence.ts";
import { fixed, trimmed } from "../model/format.ts";
import { type Configuration, portCount, type Run, type TraceRole, traceUsesOf } from "../model/run.ts";
import type { Trace } from "../model/trace.ts";
import { MOST_BANDWIDTH_MHZ } from "../rules/standard.ts";
import { leastBy } from "../signal/arrays.ts";
import { occupiedEdgesHz } from "../signal/spectrum.ts";
import { antennaHints } from "./antenna-hints.ts";
import { nameDoubts, narrowByName } from "./name-hints.ts";
import { portsInNames } from "./port-hints.ts";
import { carrierIn, folderHints } from "./sweep-hints.ts";
import { proposeRole, roleInName } from "./trace-role.ts";

export interface Proposal {
  /** Undefined when no configuration fits. */
  configuration?: string;
  transmitter: number;
  role: TraceRole;
  doubts: string[];
  /** Set when the doubt is about more than the port. */
  configurationInDoubt?: true;
  /** Every place that fits, where there is more than one and nothing speaks against them. */
  places?: { configuration: string; transmitter: number }[];
}

const MOST_OFFSET_PERCENT = 10;
/** The OBW of a signal that fills its channel, as a fraction of the channel. */
const USUAL_OCCUPANCY = { least: 0.55, typical: 0.87, most: 1.15 };

function signalIn(trace: Trace): { centreHz: number; obwMHz: number } {
  const [lowerHz, upperHz] = occupiedEdgesHz(trace);
  return { centreHz: (lowerHz + upperHz) / 2, obwMHz: (upperHz - lowerHz) / 1e6 };
}

type Signal = ReturnType<typeof signalIn>;

const isOffChannel = ({ centreHz }: Signal, channel: Channel): boolean =>
  offsetPercent(channel, centreHz) > MOST_OFFSET_PERCENT;

function fitsWidth({ obwMHz }: Signal, { settings }: Trace, { bandwidthMHz }: Channel): boolean {
  // A wide filter widens the signal by about its own width.
  const blurMHz = (settings.rbwHz ?? 0) / 1e6;
  return obwMHz >= USUAL_OCCUPANCY.least * bandwidthMHz && obwMHz <= USUAL_OCCUPANCY.most * bandwidthMHz + 2 * blurMHz;
}

/** Why a trace does not look like a signal on this channel. */
export function channelDoubts(trace: Trace, channel: Channel, role: TraceRole): string[] {
  if (role === "spurious") return [];
  const signal = signalIn(trace);
  const { centreHz, obwMHz } = signal;
  if (isOffChannel(signal, channel)) {
    return [
      `Its signal is at ${fixed(centreHz / 1e6, 1)} MHz, not on the channel at ${trimmed(channel.centreMHz)} MHz.`,
    ];
  }
  return fitsWidth(signal, trace, channel)
    ? []
    : [
        `Its signal is ${fixed(obwMHz, 1)} MHz wide, which does not fit a ${trimmed(channel.bandwidthMHz)} MHz channel.`,
      ];
}

function matchingSignal(configurations: readonly Configuration[], trace: Trace): readonly Configuration[] {
  const signal = signalIn(trace);
  const { obwMHz } = signal;
  const fitting = configurations.filter(
    (channel) => !isOffChannel(signal, channel) && fitsWidth(signal, trace, channel),
  );
  const closest = leastBy(fitting, ({ bandwidthMHz }) => Math.abs(obwMHz / bandwidthMHz - USUAL_OCCUPANCY.typical));
  return fitting.filter(({ bandwidthMHz }) => bandwidthMHz === closest?.bandwidthMHz);
}

interface Candidates {
  candidates: readonly Configuration[];
  doubts: string[];
}

/** Its name, its carrier and its folder must agree. */
function sweepCandidates(
  named: readonly Configuration[],
  trace: Trace,
  ofFolder: Configuration | undefined,
): Candidates {
  const carrier = carrierIn(trace);
  const candidates = named.filter((configuration) => carrier?.isOn(configuration) ?? true);
  if (carrier && candidates.length === 0 && named[0]) {
    const doubt = `Its carrier is at ${fixed(carrier.atMHz, 1)} MHz, which is not on the channel of ${named[0].id}.`;
    return { candidates: named, doubts: [doubt] };
  }
  if (!ofFolder) return { candidates, doubts: [] };
  return candidates.includes(ofFolder)
    ? { candidates: [ofFolder], doubts: [] }
    : { candidates, doubts: [`The other traces in its folder belong to ${ofFolder.id}.`] };
}

function candidatesFor(run: Run, path: string, trace: Trace, isSweep: boolean): Candidates {
  const { configurations } = run;
  const named = narrowByName(configurations, run, path);
  if (isSweep) return { candidates: named, doubts: [] };
  const matching = matchingSignal(configurations, trace);
  if (matching.length === 0) {
    const { centreHz, obwMHz } = signalIn(trace);
    const doubt = `No configuration fits its signal, ${fixed(obwMHz, 1)} MHz wide at ${fixed(centreHz / 1e6, 1)} MHz.`;
    return { candidates: [], doubts: [doubt] };
  }
  const agreed = matching.filter((configuration) => named.includes(configuration));
  if (agreed.length > 0) return { candidates: agreed, doubts: [] };
  return {
    candidates: narrowByName(matching, run, path),
    doubts: [`Its name suggests ${named[0]?.id}, but its signal does not.`],
  };
}

/** What the name would have had to say. */
function differingIn(candidates: readonly Configuration[]): string {
  const facts = { bandwidthMHz: "bandwidth", centreMHz: "channel", mode: "mode", antenna: "antenna" } as const;
  const open = (Object.keys(facts) as (keyof typeof facts)[])
    .filter((key) => new Set(candidates.map((candidate) => candidate[key])).size > 1)
    .map((key) => facts[key]);
  return open.length > 0 ? `: its name does not settle the ${new Intl.ListFormat("en-CA").format(open)}` : "";
}

/** In the order of `files`, which also decides among files that are alike. */
export function proposePlaces(run: Run, files: readonly { path: string; trace: Trace }[]): Proposal[] {
  const slot = (id: string, transmitter: number, role: TraceRole): string => JSON.stringify([id, transmitter, role]);
  const taken = new Set(
    run.configurations.flatMap(({ id, transmitters }) =>
      transmitters.flatMap(({ traces = [] }, index) => traces.map(({ role }) => slot(id, index + 1, role))),
    ),
  );
  const maskNamed = files.some(({ path }) => roleInName(path) === "mask");
  const located = files.map(({ path, trace }) => {
    // The folder that was dropped is named for the job, not for a role.
    const roleFor = (channel: Channel): TraceRole =>
      proposeRole(trace, channel, path.slice(path.indexOf("/") + 1), maskNamed);
    const broadRole = roleFor({ centreMHz: 0, bandwidthMHz: MOST_BANDWIDTH_MHZ });
    const found = candidatesFor(run, path, trace, broadRole === "spurious");
    const tuned = broadRole === "spurious" ? undefined : found.candidates[0];
    return { path, trace, roleFor, broadRole, ...found, channel: tuned && `${tuned.bandwidthMHz} ${tuned.centreMHz}` };
  });
  const earlier = traceUsesOf(run).map(({ file }) => ({ path: baseName(file) }));
  const hints = portsInNames(located, portCount(run), earlier);

  const ofFolder = folderHints(located.filter(({ channel, doubts }) => channel && doubts.length === 0));

  const guesses = located.map((file, index) => {
    const { path, roleFor, broadRole } = file;
    const { candidates, doubts } =
      broadRole === "spurious" ? sweepCandidates(file.candidates, file.trace, ofFolder(path)) : file;
    const { port, doubt: portDoubt } = hints[index] ?? {};
    if (candidates[0])
      doubts.push(
        ...antennaHints(run.device, run.configurations, path).doubts(candidates[0]),
        ...nameDoubts(candidates[0], path),
      );
    const places = candidates.flatMap((configuration) =>
      configuration.transmitters
        .map((_, position) => ({
          configuration: configuration.id,
          transmitter: position + 1,
          role: roleFor(configuration),
        }))
        .filter(({ transmitter }) => transmitter === (port ?? transmitter)),
    );
    if (candidates.length > 0 && places.length === 0)
      doubts.push(`Its name gives port ${port}, which ${candidates[0]?.id} does not have.`);
    const open = doubts.length === 0 && places.length > 1;
    if (new Set(places.map(({ configuration }) => configuration)).size > 1)
      doubts.push(`The configuration is a guess among ${candidates.length} that fit${differingIn(candidates)}.`);
    const configurationInDoubt = doubts.length > 0 || undefined;
    if (places.some(({ transmitter }) => transmitter !== places[0]?.transmitter))
      doubts.push("The port is a guess: its name gives none.");
    if (portDoubt) doubts.push(portDoubt);
    return { places, open, doubts, configurationInDoubt, fallback: { transmitter: 1, role: broadRole } };
  });

  // Files with one possible place claim it first, so that a guess never takes it from them.
  const chosen = new Map<(typeof guesses)[number], Omit<Proposal, "doubts">>();
  for (const guess of [...guesses].sort((a, b) => a.places.length - b.places.length)) {
    const free = guess.places.find(
      ({ configuration, transmitter, role }) =>
        role === "spurious" || !taken.has(slot(configuration, transmitter, role)),
    );
    const place = free ?? guess.places[0];
    if (!place) continue;
    taken.add(slot(place.configuration, place.transmitter, place.role));
    chosen.set(guess, place);
  }
  return guesses.map((guess) => ({
    ...(chosen.get(guess) ?? guess.fallback),
    doubts: guess.doubts,
    configurationInDoubt: guess.configurationInDoubt,
    ...(guess.open && { places: guess.places }),
  }));
}
