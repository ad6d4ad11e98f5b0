// Noise has a passing PAPR, so a recording must be shown to hold this signal.

import { offsetHz } from "../../measurement/channel.ts";
import { baseName } from "../../model/evidence.ts";
import { fixed, trimmed } from "../../model/format.ts";
import { type RangeHz, ROUNDING_HZ } from "../../signal/cells.ts";
import { enter, when } from "../findings.ts";
import { exceeds } from "../judge.ts";
import { megahertzRange } from "../wording.ts";
import { type CrossCheck, perTransmitter } from "./cross-check.ts";
import { THRESHOLDS } from "./thresholds.ts";

export const recordingOffChannel: CrossCheck = () => (subject) =>
  perTransmitter(subject, ({ transmitter: { iq }, configuration }) => {
    if (subject.check !== "papr" || !iq?.analysis) return [];
    // Recorders that do not know their centre write 0.
    const { centreHz = 0, sampleRateHz, obwMHz } = iq.analysis;
    const name = baseName(iq.file);
    const recordedHz: RangeHz = [centreHz - sampleRateHz / 2, centreHz + sampleRateHz / 2];
    const channelHz: RangeHz = [offsetHz(configuration, -50), offsetHz(configuration, 50)];
    const misses = recordedHz[0] > channelHz[0] + ROUNDING_HZ || recordedHz[1] < channelHz[1] - ROUNDING_HZ;
    const tooWide = exceeds(THRESHOLDS.recordingObwChannels * configuration.bandwidthMHz - (obwMHz ?? 0));
    const doubt = (holds: boolean, fact: string) =>
      when(holds, "off-channel", () => [fact, "Check that the file belongs here, or record this channel again."], {
        cause: name,
        remedy: enter("papr"),
      });
    return [
      ...doubt(
        centreHz !== 0 && misses,
        `${name} was recorded over ${megahertzRange(recordedHz)}, which does not take in the channel, ${megahertzRange(channelHz)}.`,
      ),
      ...doubt(
        tooWide,
        `${name} occupies ${fixed(obwMHz ?? 0, 3)} MHz, too much for a signal in a ${trimmed(configuration.bandwidthMHz)} MHz channel.`,
      ),
    ];
  });
