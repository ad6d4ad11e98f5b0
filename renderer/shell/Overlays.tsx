import { Notifications } from "@mantine/notifications";
import type { ReactElement } from "react";
import { DialogHost } from "../ui/dialogs.tsx";

/** Messages and dialogs. Their stores hold whatever is raised before this has loaded. */
export function Overlays(): ReactElement {
  return (
    <>
      <Notifications position="bottom-center" limit={4} containerWidth={420} />
      <DialogHost />
    </>
  );
}
