// The sweeps that set part of a prescan aside.

import { sweptHz } from "../../measurement/cells.ts";
import type { Channel } from "../../measurement/channel.ts";
import { offsetHz } from "../../measurement/channel.ts";
import { harmonicWidthHz } from "../../measurement/noise.ts";
import type { Finding } from "../../model/finding.ts";
import type { CheckResult, CorrectedTrace, TransmitterReadings } from "../../model/result.ts";
import { exceeds } from "../../rules/judge.ts";
import { rangesOf } from "../../rules/sweep-proof.ts";
import { pointsOver, type Sweep, searchOf } from "../../rules/sweeps.ts";
import { joinedHz, type RangeHz } from "../../signal/cells.ts";
import { type AnalyzerSetup, finalSetups } from "../analyzer-setup.ts";
import type { PortPaths } from "../port-paths.ts";

/** A final would take this sweep's place. No final can take away what an ungated reference overstates. */
export function finalWouldHelp({ final, overstates }: Sweep): boolean {
  return !final || exceeds(-overstates.rbwDb);
}

/**
 * The cells, and a harmonic's width on either side, in whole megahertz. They stay inside the prescan, where the loss is
 * known, and off the channel, which a filter may hide.
 */
export function finalsOver(
  prescan: CorrectedTrace,
  cellsHz: readonly RangeHz[],
  channel: Channel,
  maskRbwHz: number,
  port: PortPaths,
): AnalyzerSetup[] {
  const [startHz, stopHz] = sweptHz(prescan);
  const widened = cellsHz.map(([fromHz, toHz]): RangeHz => {
    const reachHz = harmonicWidthHz(channel, toHz);
    const above = fromHz > channel.centreMHz * 1e6;
    return [
      Math.max(startHz, Math.floor((fromHz - reachHz) / 1e6) * 1e6, above ? offsetHz(channel, 50) : 0),
      Math.min(stopHz, Math.ceil((toHz + reachHz) / 1e6) * 1e6, above ? Infinity : offsetHz(channel, -50)),
    ];
  });
  return joinedHz(widened).flatMap((rangeHz) => finalSetups(rangeHz, maskRbwHz, port));
}

/** Where a finding asks for finals. Nowhere, if only a gated mask trace would decide it. */
export function rangesNeedingFinals({ code, remedy }: Finding): RangeHz[] {
  return code === "final-needed" && remedy?.action === "measure" && remedy.role === "spurious"
    ? (remedy.rangesHz ?? [])
    : [];
}

/** Three times the half decibel by which another channel may yet prove stronger than the one that was swept. */
const ROOM_DB = 1.5;

/** Finals over all that a prescan shows over the limit or barely under it. Covering less would leave no margin at all. */
export function finalsForRoom(
  { maskLimit }: CheckResult,
  readings: TransmitterReadings,
  port: PortPaths,
): AnalyzerSetup[] {
  const { mask, sweeps } = searchOf(readings);
  const rbwHz = mask?.trace.settings.rbwHz;
  if (!maskLimit || rbwHz === undefined) return [];
  const lowered = { ...maskLimit, floorDb: maskLimit.floorDb + ROOM_DB };
  return sweeps.filter(finalWouldHelp).flatMap((sweep) => {
    const points = pointsOver(sweep, sweep.judged, lowered);
    return points.length > 0 ? finalsOver(sweep.trace, rangesOf(sweep, points, maskLimit), maskLimit, rbwHz, port) : [];
  });
}
