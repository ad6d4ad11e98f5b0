import { NativeSelect } from "@mantine/core";
import type { Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { amount } from "../../editing/binding.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { useRun } from "../context.ts";
import type { Supply, Way } from "./columns.tsx";
import { centresMHz, nominalsMHz, writeNominal, writeRatedVoltage } from "./fields.ts";
import "./stability.css";

const { NumberField, TextField } = fieldsOf<Run>();

interface SetupProps {
  way: Way;
  supply: Supply;
  onWay(way: Way): void;
  onSupply(supply: Supply): void;
}

/** What is entered once for all the rows. */
export function StabilitySetup({ way, supply, onWay, onSupply }: SetupProps): ReactElement {
  const { run } = useRun();
  const nominalRow = Math.max(0, run.stability?.findIndex(({ nominalMHz }) => nominalMHz !== undefined) ?? 0);
  return (
    <div className="stability-setup">
      <NativeSelect
        label="Supply in"
        value={supply}
        data={[
          { value: "voltageV", label: "Volts" },
          { value: "voltagePercent", label: "Percent of rated" },
        ]}
        onChange={(event) => onSupply(event.currentTarget.value as Supply)}
      />
      <NumberField
        path={["device", "ratedVoltageV"]}
        label="Rated voltage"
        quantity="voltage"
        required={supply === "voltageV"}
        write={writeRatedVoltage}
      />
      <NativeSelect
        label="Measured as"
        value={way}
        data={[
          { value: "frequency", label: "Carrier frequency" },
          { value: "drift", label: "Drift in ppm" },
          { value: "edges", label: "OBW edges" },
        ]}
        onChange={(event) => onWay(event.currentTarget.value as Way)}
      />
      {way === "frequency" && nominalsMHz(run).length <= 1 && (
        <TextField
          path={["stability", nominalRow, "nominalMHz"]}
          label="Nominal frequency"
          codec={amount("frequency")}
          placeholder="Nearest channel"
          list="stability-centres"
          write={writeNominal}
        />
      )}
      <datalist id="stability-centres">
        {centresMHz(run).map((centreMHz) => (
          <option key={centreMHz} value={centreMHz} />
        ))}
      </datalist>
    </div>
  );
}
