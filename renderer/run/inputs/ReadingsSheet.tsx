import {
  antennaAndSetting,
  type CheckName,
  fixed,
  groupBy,
  placeText,
  type TransmitterReadings,
} from "@maskbench/rules";
import type { ReactElement } from "react";
import { amount } from "../../editing/binding.ts";
import { TX } from "../../editing/paste/target.ts";
import { pathKey } from "../../editing/paths.ts";
import { Sheet, type SheetColumn } from "../../editing/Sheet.tsx";
import { useRun } from "../context.ts";
import type { GridProps } from "../selection.ts";
import { lossBinding } from "./LossField.tsx";
import { CHAINS, configurationKeys, includedDb } from "./readings-paste.ts";
import { TYPED_READINGS, transmitterPath } from "./transmitter-fields.ts";

const CHECK_OF_COLUMN: Record<string, CheckName> = {
  Power: "power",
  PSD: "psd",
  OBW: "obw",
  PAPR: "papr",
  "Excur.": "papr",
};

export function ReadingsSheet({ selection, select, configurations }: GridProps): ReactElement {
  const { run, evaluation } = useRun();
  const readingsOf = groupBy(evaluation.readings, ({ configuration }) => configuration);
  const placeOf = ({ configuration, number }: TransmitterReadings) => ({
    configuration: configuration.id,
    transmitter: number,
  });
  const cellOf = (row: TransmitterReadings, { heading }: { heading: string }) => ({
    ...placeOf(row),
    check: CHECK_OF_COLUMN[heading] ?? "power",
  });
  const columns: SheetColumn<TransmitterReadings>[] = [
    {
      heading: "Configuration",
      aliases: ["Config", "Name"],
      matches: ({ configuration }, text) => configuration.id === text,
      width: "23%",
      show: ({ configuration: { id } }) => <div className="row-name">{id}</div>,
    },
    {
      heading: TX,
      aliases: ["Port", "Transmitter", "Chain"],
      matches: ({ number }, text) => String(number) === text,
      width: 28,
      show: ({ number }) => number,
    },
    ...TYPED_READINGS.map(
      ({ key, label, short, aliases = [], quantity, placeholder }): SheetColumn<TransmitterReadings> => {
        const codec = amount(quantity);
        return {
          heading: short,
          aliases: [label, ...aliases],
          includedDb:
            key === "powerDbm" || key === "psdDbm"
              ? (row, included) => includedDb(row, included, key === "psdDbm" ? "psd" : "power")
              : undefined,
          corrects: key === "dutyCycle",
          unit: codec.unit || "0–1",
          field: (row) => ({
            path: [...transmitterPath(run, row), key],
            label: `${label}, ${placeText(placeOf(row))}`,
            codec,
            placeholder: placeholder?.(row),
          }),
        };
      },
    ),
    {
      heading: "Loss",
      aliases: ["Path loss", "Cable loss"],
      corrects: true,
      unit: "dB",
      field: (row) => ({
        ...lossBinding(transmitterPath(run, row), row.transmitter, `Path loss, ${placeText(placeOf(row))}`),
        placeholder:
          row.loss.flat && row.loss.atHz(0) === 0
            ? "0"
            : `(${fixed(row.loss.atHz(row.configuration.centreMHz * 1e6))})`,
      }),
    },
  ];
  return (
    <div className="readings">
      <Sheet
        label="Typed readings"
        rows={configurations.flatMap((configuration) => readingsOf.get(configuration) ?? [])}
        columns={columns}
        pasting={{
          columns: configurationKeys(run),
          chains: { ...CHAINS, variant: ({ configuration }) => antennaAndSetting(run.device, configuration) },
          rowName: (row) => placeText(placeOf(row)),
        }}
        rowKey={({ configuration, number }) => `${number} ${configuration.id}`}
        rowBasis={(row) => pathKey(transmitterPath(run, row))}
        isCurrent={({ configuration, number }) =>
          configuration.id === selection?.configuration && number === selection.transmitter
        }
        cellData={(row, column) => JSON.stringify(cellOf(row, column))}
        onFocusCell={(row, column) => select({ ...cellOf(row, column), side: selection?.side })}
      />
    </div>
  );
}
