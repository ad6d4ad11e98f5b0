import { Notifications } from "@mantine/notifications";
import type { ReactElement } from "react";
import { LowAttenuation } from "../run/capture/LowAttenuation.tsx";
import { DialogHost } from "../ui/dialogs.tsx";

/** Messages and dialogs. Their stores hold whatever is raised before this has loaded. */
export function Overlays(): ReactElement {
  return (
    <>
      <LowAttenuation />
      <Notifications position="bottom-center" limit={4} containerWidth={420} />
      <DialogHost />
    </>
  );
}
