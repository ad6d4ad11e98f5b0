import { type Configuration, type Device, powerSettingOf, type Run, trimmed } from "@maskbench/rules";
import type { ReactElement } from "react";
import { type Choice, fieldsOf } from "../../editing/Fields.tsx";
import { setAt } from "../../editing/paths.ts";
import type { ConfigurationPath } from "./transmitter-fields.ts";

const { SelectField, TextField, useValue } = fieldsOf<Run | Configuration>();

/** The antenna and power setting of the configuration at `at`. */
export function AntennaFields({ at, device }: { at: ConfigurationPath | readonly []; device: Device }): ReactElement {
  const antenna = useValue<Configuration["antenna"]>([...at, "antenna"]);
  const names = new Map(device.antennas?.map(({ name, gainDbi }) => [name, `${name}, ${trimmed(gainDbi)} dBi`]));
  const choices: Choice[] = [[undefined, "None named"], ...names];
  const usual = powerSettingOf(device, { antenna });
  return (
    <>
      {names.size > 0 && (
        <SelectField
          path={[...at, "antenna"]}
          label="Antenna"
          choices={choices}
          write={(draft, name) => {
            setAt(draft, [...at, "antenna"], name);
            for (const key of ["antennaGainDbi", "antennaDirectional"] as const) setAt(draft, [...at, key], undefined);
          }}
        />
      )}
      <TextField path={[...at, "powerSetting"]} label="Power setting" placeholder={usual && `${usual} (antenna)`} />
    </>
  );
}
