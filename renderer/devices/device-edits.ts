import { type Device, keepConfigurations, type Renamed, type Run, settleDevice } from "@maskbench/rules";
import { showMessage } from "../api/queries.ts";
import type { AnyEditor } from "../editing/binding.ts";
import { type Path, valueAt } from "../editing/paths.ts";

/** A device is edited as a document of its own, or as the copy in a run. */
export type DevicePath = readonly [] | readonly ["device"];

/** Tells what became of a run's configurations, once the edit under way is accepted. */
export function tellIfAccepted(editor: AnyEditor, sentences: readonly string[]): void {
  const { document } = editor.state;
  if (sentences.length > 0)
    queueMicrotask(() => editor.state.document !== document && showMessage(sentences.join(" ")));
}

/** Ends an edit of the antennas or modes at `at`, which is empty for a device's record and not for a run's copy. */
export function settle(editor: AnyEditor, at: Path, draft: unknown, renamed?: Renamed): void {
  const before = valueAt(editor.state.document, at) as Device;
  settleDevice(valueAt(draft, at) as Device, before);
  if (at.length > 0) tellIfAccepted(editor, keepConfigurations(draft as Run, before, renamed));
}
