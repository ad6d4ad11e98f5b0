import type { Device } from "../../model/device.ts";
import { trimmed } from "../../model/format.ts";
import type { TransmitterReadings } from "../../model/result.ts";
import type { Configuration } from "../../model/run.ts";
import { antennaAndSetting } from "../../planning/antennas.ts";
import { antennaOf, antennasToCover } from "../../rules/antenna-gain.ts";
import { assumedWhere, assumptions, statedLossText } from "../assumptions.ts";
import {
  capitalized,
  facts,
  NOT_STATED,
  numberColumn,
  paragraph,
  SUPPLIED_NOTE,
  statedCell,
  supplied,
  table,
  textCell,
  textColumn,
  titled,
} from "../blocks.ts";
import type { ReportContext } from "../context.ts";
import type { Block, Cell } from "../document.ts";
import { deviceDutyText, dutyText } from "../duty-text.ts";
import { firmwareTested } from "./firmware.ts";

const OPERATION_LABELS: Record<Device["operation"], string> = {
  "fixed-point-to-point": "Fixed point-to-point",
  "fixed-point-to-multipoint": "Fixed point-to-multipoint",
  other: "Other than fixed point-to-point or point-to-multipoint",
};

const pattern = (directional: boolean): string => (directional ? "directional" : "omnidirectional");

function antennaText(...use: Parameters<typeof antennaOf>): string {
  const { gainDbi, directional } = antennaOf(...use);
  return `${trimmed(gainDbi)} dBi, ${pattern(directional)}`;
}

/** Beside a list of antennas, the device's own gain says something only if none of them has as much. */
function gainFact(device: Device): [string, string | undefined] {
  if (!device.antennas?.length) return ["Antenna gain", antennaText(device)];
  const unlisted = antennasToCover(device).some(({ name }) => name === undefined);
  return ["Gain declared besides the antennas below", unlisted ? antennaText(device) : undefined];
}

export function deviceSection(context: ReportContext): Block[] {
  const { device } = context.run;
  const { batteryEndPointPercent, declaredClass } = device;
  const antennas = table(
    "Antennas",
    [
      textColumn("Antenna", 4),
      textColumn("Type", 3),
      textColumn("Pattern", 2),
      numberColumn("Gain", 1.5, "dBi"),
      textColumn("Power setting", 2),
    ],
    (device.antennas ?? []).map(({ name, type, directional = true, gainDbi, powerSetting }) => [
      textCell(name),
      textCell(type || NOT_STATED),
      textCell(capitalized(pattern(directional))),
      statedCell(gainDbi),
      textCell(powerSetting || NOT_STATED),
    ]),
  );
  const channels = table(
    "Declared channels",
    ["Channel bandwidth", "Lowest centre", "Highest centre"].map((title) => ({ ...textColumn(title, 1), unit: "MHz" })),
    (device.channels ?? []).map((range) => [range.bandwidthMHz, range.lowestMHz, range.highestMHz].map(statedCell)),
  );
  return [
    { kind: "heading", level: 1, text: supplied("Equipment under test") },
    paragraph(`${SUPPLIED_NOTE} This applies to the whole of this section.`, "lead"),
    facts([
      ["Model", device.model],
      ["Description", device.description],
      ["Applicant", device.applicant],
      ["Applicant's address", device.applicantAddress],
      ["Manufacturer", device.manufacturer],
      ["IC number", device.icNumber],
      ["FCC ID", device.fccId],
      ["Product marketing name (PMN)", device.pmn],
      ["Hardware version (HVIN)", device.hvin],
      ["Firmware version (FVIN)", device.fvin],
      ["Firmware tested, from the lab's record", firmwareTested(context)],
      ["Serial numbers", device.serialNumbers?.join(", ")],
      ["Modulation", capitalized(device.modulation)],
      ["Modes", device.modes?.join("; ")],
      ["Class of emission", device.emissionClass],
      ["Operation", OPERATION_LABELS[device.operation]],
      ["Transmitters", device.transmitterCount?.toString()],
      ["Transmission under test", deviceDutyText(context.run)],
      gainFact(device),
      ["Declared power class", declaredClass ? `${capitalized(declaredClass)} power` : "None: the readings decide"],
      ["Rated voltage", device.ratedVoltageV ? `${trimmed(device.ratedVoltageV)} V` : ""],
      ["Battery end point", batteryEndPointPercent ? `${trimmed(batteryEndPointPercent)} % of rated voltage` : ""],
    ]),
    ...titled(supplied("Antennas"), antennas),
    ...titled(supplied("Declared channels"), channels),
  ];
}

/** One value if the transmitters agree, else a line for each. */
function perTransmitter(values: string[]): Cell {
  const agree = new Set(values).size === 1;
  return textCell(agree ? values[0] : values.map((value, index) => `Tx ${index + 1}: ${value}`).join("\n"));
}

export function configurationBlocks({ run: { device, configurations }, evaluation }: ReportContext): Block[] {
  const readingsOf = (configuration: Configuration): TransmitterReadings[] =>
    evaluation.readings.filter((readings) => readings.configuration === configuration);
  const listed = table(
    "Configurations",
    [
      textColumn("Configuration", 72),
      numberColumn("Bandwidth", 50, "MHz"),
      numberColumn("Centre", 44, "MHz"),
      textColumn("Mode", 62),
      textColumn(supplied("Antenna"), 88),
      numberColumn("Tx count", 32),
      textColumn("Path loss", 88),
      textColumn("Duty cycle", 68),
    ],
    configurations.map((configuration) => [
      textCell(configuration.id),
      statedCell(configuration.bandwidthMHz),
      statedCell(configuration.centreMHz),
      textCell(configuration.mode),
      textCell(
        [antennaAndSetting(device, configuration), antennaText(device, configuration)].filter(Boolean).join("\n"),
      ),
      statedCell(configuration.transmitters.length),
      perTransmitter(readingsOf(configuration).map(statedLossText)),
      perTransmitter(readingsOf(configuration).map(dutyText)),
    ]),
  );
  const remark =
    listed.length > 0
      ? paragraph(
          "Tx is a transmitter. The first path loss is the channel's. A trace that has another path, or its own loss, uses that instead.",
          "lead",
        )
      : paragraph("The run has no configuration.");
  const assumed = assumptions(evaluation).map((one) => paragraph(`${one.statement} Applies to: ${assumedWhere(one)}.`));
  return [remark, ...listed, ...assumed];
}
