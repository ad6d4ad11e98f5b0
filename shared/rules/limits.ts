// 5.3: the limits on a configuration's totals in either class.
import type { Device, PowerClass } from "../model/device.ts";
import type { AntennaInUse, Measured } from "../model/result.ts";
import { gainRule } from "./antenna-gain.ts";
import { PSD_LIMIT_DBM, table1Row } from "./standard.ts";

export interface Limits {
  /** Undefined outside Table 1, where excess gain lowers the PSD limit instead. */
  powerDbm: number | undefined;
  psdDbm: number;
}

export function limitsOf(bandwidthMHz: number, powerClass: PowerClass, antenna: AntennaInUse, device: Device): Limits {
  const { excessDb } = gainRule(antenna, powerClass, device.operation);
  const row = table1Row(bandwidthMHz);
  return { powerDbm: row && row[powerClass] - excessDb, psdDbm: PSD_LIMIT_DBM[powerClass] - (row ? 0 : excessDb) };
}

/** By how much the worse of power and PSD is over its limit; negative inside both. */
export function overLimitsDb({ power, psd }: Measured, { powerDbm = Infinity, psdDbm }: Limits): number {
  return Math.max((power.valueDbm ?? -Infinity) - powerDbm, (psd.valueDbm ?? -Infinity) - psdDbm);
}
