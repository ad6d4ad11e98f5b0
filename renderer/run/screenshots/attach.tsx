import { Button, Group, Stack, Text } from "@mantine/core";
import { addScreenshot, CHECKS, placeText, type ScreenshotPlace } from "@maskbench/rules";
import { showError, showMessage } from "../../api/queries.ts";
import { openDialog } from "../../ui/dialogs.tsx";
import type { RunSession } from "../run-session.ts";

/** Stores a PNG, JPEG or BMP file and gives it to a result, as one step that can be undone. */
async function attachScreenshot(
  { editor, sources }: Pick<RunSession, "editor" | "sources">,
  place: ScreenshotPlace,
  file: File,
  caption?: string,
): Promise<void> {
  const ref = await sources.upload(file, "image");
  editor.apply((draft) => addScreenshot(draft, place, ref.file, caption));
}

function askForPort(count: number, { configuration }: ScreenshotPlace): Promise<number | undefined> {
  return openDialog<number>({ title: "Which port does it show?" }, (close) => (
    <Stack>
      <Text>This result adds up the ports of {configuration}. The report names the port under each screenshot.</Text>
      <Group justify="flex-end" gap="xs">
        {Array.from({ length: count }, (_, index) => index + 1).map((port) => (
          <Button key={port} variant="default" onClick={() => close(port)}>
            Tx {port}
          </Button>
        ))}
      </Group>
    </Stack>
  ));
}

/** One bad file does not stop the rest. A `summed` cell stands for all its ports, so the port is asked for. */
export async function attachToCell(
  session: RunSession,
  cell: ScreenshotPlace,
  files: readonly File[],
  summed = false,
): Promise<void> {
  if (files.length === 0) return;
  const { configurations } = session.editor.state.document;
  const count = configurations.find(({ id }) => id === cell.configuration)?.transmitters.length ?? 1;
  const transmitter = summed && count > 1 ? await askForPort(count, cell) : cell.transmitter;
  if (transmitter === undefined) return;
  const place = { configuration: cell.configuration, transmitter, check: cell.check };
  for (const file of files) {
    await attachScreenshot(session, place, file).then(
      () => showMessage(`${file.name} is now a screenshot of ${CHECKS[place.check].title}, ${placeText(place)}.`),
      showError,
    );
  }
}
