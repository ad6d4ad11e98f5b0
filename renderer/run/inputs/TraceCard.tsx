import { ActionIcon, Group, Stack, Text, Tooltip } from "@mantine/core";
import { type CorrectedTrace, counted, findSource, hertz, type Run, traceRef, trimmed } from "@maskbench/rules";
import { takenText } from "@maskbench/rules/internal";
import { Download, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { api } from "../../api/client.ts";
import { showError } from "../../api/queries.ts";
import { fieldsOf } from "../../editing/Fields.tsx";
import { saveFile } from "../../files/disk.ts";
import { useRun } from "../context.ts";
import { GatedField } from "./GatedField.tsx";
import { gatingMatters } from "./gating.ts";
import { LossField } from "./LossField.tsx";
import { isRequired, lackingSettings, SETTING_LABELS, settingsText } from "./lacking-settings.ts";
import { FILTER_WIDTH, ROLE_CHOICES, SETTING_CHOICES, traceChoices } from "./trace-choices.ts";
import type { TracesPath } from "./transmitter-fields.ts";

const { NumberField, SelectField, TextField } = fieldsOf<Run>();

function statedFacts({ frequenciesHz, raw: { settings } }: CorrectedTrace, format: string): string {
  const { model, serial, date, referenceOffsetDb, transducer, synthetic } = settings;
  return [
    synthetic && "Synthetic data",
    settings.simulated && "Simulated",
    [format, model, serial].filter(Boolean).join(" "),
    date,
    `${counted(frequenciesHz.length, "point")}, ${hertz(frequenciesHz[0] ?? 0)} to ${hertz(frequenciesHz.at(-1) ?? 0)}`,
    referenceOffsetDb && `offset ${trimmed(referenceOffsetDb)} dB included`,
    settings.fieldStrength && "field strength in dBµV/m",
    transducer && "a transducer factor is included",
  ]
    .filter(Boolean)
    .join(" · ");
}

async function saveOriginal({ use, name }: CorrectedTrace): Promise<void> {
  saveFile(await (await api.files.original.$get({ query: { file: use.file } })).blob(), name);
}

export function TraceCard({
  trace,
  list,
  index,
  dutyDb,
}: {
  trace: CorrectedTrace;
  list: TracesPath;
  index: number;
  dutyDb: number;
}): ReactElement {
  const { editor, sources } = useRun();
  const { use, name, raw, settings } = trace;
  const at = <Key extends string>(key: Key) => [...list, index, key] as const;
  const source = findSource(sources.evidence, { ...traceRef(use), kind: "trace" });
  const stated = (valueHz: number | undefined): string =>
    valueHz === undefined ? "Not in the file" : `${hertz(valueHz)} (file)`;
  const lacking = lackingSettings({ role: use.role, settings });
  const required = lacking.filter(isRequired);
  return (
    <Stack component="fieldset" aria-label={name} gap={6} p={10} m={0} miw={0} className="framed">
      <Group gap={4} wrap="nowrap">
        <Text fw={600} className="whole-name" flex={1} title={`${name}\nSHA-256 ${source.sha256}`}>
          {name}
        </Text>
        <Tooltip label="Save the original file">
          <ActionIcon aria-label={`Save the original of ${name}`} onClick={() => saveOriginal(trace).catch(showError)}>
            <Download size={14} />
          </ActionIcon>
        </Tooltip>
        <ActionIcon aria-label={`Remove ${name}`} onClick={() => editor.remove(list, index)}>
          <Trash2 size={14} />
        </ActionIcon>
      </Group>
      <Text size="xs" c="dimmed" mt={-6}>
        {statedFacts(trace, source.format)}
        <br />
        Taken: {takenText(use.taken)}
      </Text>
      {lacking.length > 0 && (
        <div className="callout" data-status={required.length > 0 ? "incomplete" : "note"}>
          The file does not state its {settingsText(required.length > 0 ? required : lacking)}. Enter what the analyzer
          was set to{required.length === 0 && ", if you know"}.
        </div>
      )}
      <div className="fields narrow">
        <SelectField path={at("role")} label="Role" choices={ROLE_CHOICES} />
        <TextField path={at("rbwHz")} label="RBW" codec={FILTER_WIDTH} placeholder={stated(raw.settings.rbwHz)} />
        <TextField path={at("vbwHz")} label="VBW" codec={FILTER_WIDTH} placeholder={stated(raw.settings.vbwHz)} />
        {(["detector", "traceMode", "averaging"] as const).map((setting) => (
          <SelectField
            key={setting}
            path={at(setting)}
            label={SETTING_LABELS[setting]}
            choices={[
              [undefined, raw.settings[setting] ? `${raw.settings[setting]} (file)` : "Not in the file"],
              ...SETTING_CHOICES[setting],
            ]}
          />
        ))}
        <NumberField
          path={at("noiseBandwidthFactor")}
          label="Noise bandwidth factor"
          quantity="number"
          placeholder={trimmed(settings.noiseBandwidthFactor)}
        />
        <LossField
          owner={[...list, index]}
          choice={use}
          label="Its own path loss"
          absent={trace.loss.path?.name ?? (trace.loss.undecided ? "No path fits" : "Transmitter's")}
        />
        {source.traces.length > 1 && (
          <SelectField
            path={at("trace")}
            label={`Which of its ${source.traces.length} traces`}
            choices={traceChoices(source.traces)}
          />
        )}
      </div>
      {gatingMatters({ role: use.role, bursts: true }) && (
        <GatedField path={at("gated")} label="Gated" dutyDb={dutyDb} />
      )}
    </Stack>
  );
}
