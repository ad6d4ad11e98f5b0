// A radiated level is worked out with the gain of the antenna that was fitted. Too small a gain can lift it into the high class.
import { trimmed } from "../../model/format.ts";
import { soldAntennas } from "../antenna-gain.ts";
import { enter, when } from "../findings.ts";
import { isRadiated } from "../readings/sources.ts";
import { type CrossCheck, isSum } from "./cross-check.ts";

export const radiatedAntenna: CrossCheck =
  ({ run: { device } }) =>
  ({ check, transmitters }) => {
    const radiated = isSum(check) ? transmitters.find((readings) => isRadiated(check, readings)) : undefined;
    if (!radiated || (radiated.configuration.antenna ?? radiated.configuration.antennaGainDbi) !== undefined) return [];
    const gainsDbi = soldAntennas(device).map(({ gainDbi }) => gainDbi);
    return when(
      gainsDbi.length > 0 && !gainsDbi.includes(device.antennaGainDbi),
      "antenna-not-covered",
      () => [
        `The radiated level is worked out with the device's own ${trimmed(device.antennaGainDbi)} dBi, which none of its listed antennas has.`,
        "Give the configuration the antenna that was fitted.",
      ],
      { remedy: enter("reading") },
    );
  };
