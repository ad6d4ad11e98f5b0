// What an instrument calls itself, and whether Maskbench drives it.
import { DIALECTS, type Dialect, type DialectName } from "./dialects.ts";

export interface Nameplate {
  dialect: DialectName;
  make: string;
  model: string;
  serial: string;
  firmware: string;
  simulated: boolean;
  /** Driven with its family's commands, which were not looked up for this model. */
  unconfirmed?: true;
}

/** The EMI receivers, and analyzers whose firmware is akin to the family's. The FPC and FPH are not. */
const SIBLINGS: Record<DialectName, RegExp> = {
  keysight: /^N90[34]8[AB]$/i,
  "rohde-schwarz": /^(ESW|ESR|FPS|FPL)-?\d*$/i,
};

export const NOT_DRIVEN =
  "Maskbench drives only Keysight X-Series analyzers and receivers, and the R&S FSV, FSW, FPS, FPL, ESR and ESW";

/** Reads the reply to `*IDN?`. The family is the make's, even where the model is not driven. */
export function readIdentity(reply: string): { model: string; family?: Dialect; nameplate?: Nameplate } {
  const [make = "", model = "", serial = "", firmware = ""] = reply
    .split(",")
    .map((part) => part.replaceAll('"', "").trim());
  const family = DIALECTS.find(({ makes }) => makes.test(make));
  if (!family) return { model };
  const unconfirmed = SIBLINGS[family.name].test(model);
  if (!unconfirmed && !family.models.test(model)) return { model, family };
  const simulated = /simulated/i.test(reply);
  return {
    model,
    family,
    nameplate: { dialect: family.name, make, model, serial, firmware, simulated, ...(unconfirmed && { unconfirmed }) },
  };
}
