import type { CheckName, Run } from "@maskbench/rules";
import type { ReactElement } from "react";
import { StatusIcon } from "../../ui/Status.tsx";
import { CHECK_CHOICES, enlarge } from "../screenshots/Screenshots.tsx";
import { Pick, PlacePicks } from "./picks.tsx";
import type { PicturePlace, PictureRow, ReadPicture } from "./screenshot-plan.ts";

interface PictureRowsProps {
  run: Run;
  rows: readonly PictureRow[];
  choose(picture: ReadPicture, chosen: ReadPicture["chosen"]): void;
}

/** The screenshots, in the columns of the import's table. */
export function PictureRows({ run, rows, choose }: PictureRowsProps): ReactElement[] {
  return rows.map(({ picture, place, included, remark }) => {
    const { name } = picture.file;
    const move = (changes: Partial<PicturePlace>): void =>
      choose(picture, { place: { ...place, ...changes }, included: true });
    const status = included ? "pass" : place.configuration ? "not-applicable" : "incomplete";
    return (
      <tr key={picture.path + picture.stored} data-status={status}>
        <td>
          <input
            type="checkbox"
            aria-label={`Import ${name}`}
            checked={included}
            disabled={!place.configuration}
            onChange={(event) => choose(picture, { ...picture.chosen, included: event.currentTarget.checked })}
          />
        </td>
        <th scope="row" title={picture.path}>
          <button type="button" className="link" onClick={() => enlarge(picture.stored)}>
            {name}
          </button>
        </th>
        <td colSpan={2} />
        <PlacePicks run={run} name={name} place={place} onConfiguration={move} onPort={move} />
        <td>
          <Pick
            label={`Result of ${name}`}
            value={place.check}
            choices={CHECK_CHOICES}
            onPick={(check) => move({ check: check as CheckName })}
          />
        </td>
        {(run.paths ?? []).length > 0 && <td />}
        <td>
          <StatusIcon status={status} /> Screenshot. {remark}
        </td>
      </tr>
    );
  });
}
