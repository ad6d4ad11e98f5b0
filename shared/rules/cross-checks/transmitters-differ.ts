// 5.3.1 sums all the transmitters, so a port that is left out lowers the total.
import { counted, trimmed } from "../../model/format.ts";
import { enter, when } from "../findings.ts";
import { type CrossCheck, isSum } from "./cross-check.ts";

export const transmittersDiffer: CrossCheck =
  ({ run: { device } }) =>
  ({ check, group, transmitters }) => {
    const configuration = transmitters[0]?.configuration;
    if (!isSum(check) || !group || !configuration) return [];
    const all = group.members.map((member) => member.configuration);
    const fuller = all.find(
      (other) => (other.mode ?? "") === (configuration.mode ?? "") && other.transmitters.length > transmitters.length,
    );
    const most = Math.max(...all.map((other) => other.transmitters.length));
    return [
      ...when(
        fuller !== undefined,
        "transmitters-differ",
        () => [
          `This configuration has ${counted(transmitters.length, "transmitter")}, but ${fuller?.id} has ${fuller?.transmitters.length} at the same bandwidth and mode.`,
          "Add the rest, or give it a mode of its own.",
        ],
        { remedy: enter("reading") },
      ),
      ...when(
        most < (device.transmitterCount ?? 1),
        "transmitters-differ",
        () => [
          `The device has ${device.transmitterCount} transmitters, but no ${trimmed(group.bandwidthMHz)} MHz configuration has more than ${most}.`,
          "Add the rest, or record that they cannot transmit together at this bandwidth.",
        ],
        { remedy: enter("reading") },
      ),
    ];
  };
