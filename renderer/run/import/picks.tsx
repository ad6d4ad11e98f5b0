import type { Run } from "@maskbench/rules";
import { type ReactElement, useState } from "react";
import type { Choice } from "../../editing/Fields.tsx";

/** A longer list is filled in when it is first used: a hundred rows of them would be thousands of elements. */
const MOST_LISTED_UNASKED = 30;

export function Pick({
  label,
  value,
  choices,
  onPick,
}: {
  label: string;
  value: Choice[0];
  choices: readonly Choice[];
  onPick(value: Choice[0]): void;
}): ReactElement {
  const [used, setUsed] = useState(false);
  const chosen = choices.findIndex(([candidate]) => candidate === value);
  const whole = used || chosen < 0 || choices.length <= MOST_LISTED_UNASKED;
  return (
    <select
      aria-label={label}
      value={chosen}
      onFocus={() => setUsed(true)}
      onPointerDown={() => setUsed(true)}
      onChange={(event) => onPick(choices[Number(event.currentTarget.value)]?.[0])}
    >
      {choices.map(
        ([candidate, text], index) =>
          (whole || index === chosen) && (
            <option key={String(candidate)} value={index}>
              {text}
            </option>
          ),
      )}
    </select>
  );
}

interface Place {
  configuration?: string;
  transmitter: number;
}

interface PlacePicksProps {
  run: Run;
  /** The file's. */
  name: string;
  place: Place;
  onConfiguration(place: Place): void;
  onPort(place: { transmitter: number }): void;
}

/** The cells for a file's configuration and port. */
export function PlacePicks({ run, name, place, onConfiguration, onPort }: PlacePicksProps): ReactElement {
  const portsOf = (id: Choice[0]): Choice[] =>
    (run.configurations.find((other) => other.id === id)?.transmitters ?? [{}]).map((_, index) => [
      index + 1,
      `Tx ${index + 1}`,
    ]);
  return (
    <>
      <td>
        <Pick
          label={`Configuration of ${name}`}
          value={place.configuration}
          choices={[[undefined, "None"], ...run.configurations.map(({ id }): Choice => [id, id])]}
          onPick={(id) =>
            onConfiguration({
              configuration: id as string | undefined,
              transmitter: Math.min(place.transmitter, portsOf(id).length),
            })
          }
        />
      </td>
      <td>
        <Pick
          label={`Port of ${name}`}
          value={place.transmitter}
          choices={portsOf(place.configuration)}
          onPick={(port) => onPort({ transmitter: Number(port) })}
        />
      </td>
    </>
  );
}
