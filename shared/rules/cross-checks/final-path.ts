// A narrow final fits a narrower path than its prescan did, and would be given that one whichever it was taken through.
import { pointsHz } from "../../measurement/cells.ts";
import { pathHolds } from "../../measurement/path-loss.ts";
import { statesLoss } from "../../model/loss.ts";
import { enter, when } from "../findings.ts";
import { searchOf } from "../sweeps.ts";
import { type CrossCheck, perTransmitter } from "./cross-check.ts";

export const finalPath: CrossCheck = () => (subject) =>
  perTransmitter(subject, (readings) => {
    if (subject.check !== "spurious" || statesLoss(readings.transmitter)) return [];
    return searchOf(readings).sweeps.flatMap(({ trace: prescan, givesWayTo }) =>
      givesWayTo.flatMap(({ trace: final }) => {
        const [own, other] = [final.loss.path, prescan.loss.path];
        if (!own || !other || own === other || final.use.role !== "spurious" || statesLoss(final.use)) return [];
        return when(
          pathHolds(other, final.lossNeededHz ?? pointsHz(final)),
          "setting-unknown",
          () => [
            `${final.name} is given the path ${own.name} by its frequencies, but ${prescan.name}, which it sets aside, came through ${other.name}.`,
            "Choose the path that it was taken through as its loss.",
          ],
          { cause: `path of ${final.name}`, traces: [final], remedy: enter("loss") },
        );
      }),
    );
  });
