import type { Device, Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { fieldsOf } from "../editing/Fields.tsx";
import type { DevicePath } from "./device-edits.ts";

const { SelectField, useValue } = fieldsOf<Device | Run>();

/** Asked only of a device with several transmitters. */
export function TransmitterSignals({ at = [] }: { at?: DevicePath }): ReactElement | null {
  const { transmitterCount = 1, transmitterSignals } = useValue<Partial<Device>>(at) ?? {};
  if (transmitterCount < 2 && transmitterSignals === undefined) return null;
  return (
    <SelectField
      path={[...at, "transmitterSignals"]}
      label="Are their signals correlated?"
      description="If so, each gain must include the array gain"
      choices={[
        [undefined, "Not stated"],
        ["uncorrelated", "No, different information"],
        ["correlated", "Yes, as in beamforming"],
      ]}
    />
  );
}
