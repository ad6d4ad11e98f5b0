import type { Device } from "@maskbench/rules";
import type { ReactElement } from "react";
import { useValue } from "../editing/binding.ts";
import { SelectField } from "../editing/Fields.tsx";
import type { Path } from "../editing/paths.ts";

/** Asked only of a device with several transmitters. */
export function TransmitterSignals({ at = [] }: { at?: Path }): ReactElement | null {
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
