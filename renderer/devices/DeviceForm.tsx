import { Text } from "@mantine/core";
import { BAND_MHZ, type ChannelRange, type Device, type Run, TABLE_1 } from "@maskbench/rules";
import { Plus } from "lucide-react";
import { type ClipboardEvent, type ReactElement, useRef } from "react";
import { showError } from "../api/queries.ts";
import { amount, LIST } from "../editing/binding.ts";
import { fieldsOf } from "../editing/Fields.tsx";
import { pasteList } from "../editing/paste/actions.tsx";
import { listCells } from "../editing/paste/block.ts";
import { PasteButton } from "../editing/paste/PasteButton.tsx";
import { setAt, valueAt } from "../editing/paths.ts";
import { listColumn, Sheet } from "../editing/Sheet.tsx";
import { writeRatedVoltage } from "../run/stability/fields.ts";
import { Framed } from "../ui/CopyTable.tsx";
import { Section } from "../ui/layout.tsx";
import { MenuButton, type MenuEntry } from "../ui/MenuButton.tsx";
import { nextFrame } from "../ui/next-frame.ts";
import { Antennas } from "./Antennas.tsx";
import { CLASS_CHOICES, MODULATION_CHOICES, OPERATION_CHOICES } from "./choices.ts";
import { DutyCycles } from "./DutyCycles.tsx";
import { type DevicePath, settle } from "./device-edits.ts";
import { channelList, modeList } from "./pasted-lists.ts";
import { TransmitterSignals } from "./TransmitterSignals.tsx";

const { NumberField, ProseField, SelectField, TextField, useEditor, useValue } = fieldsOf<Device | Run>();

/** The widest range of centres that keeps the whole channel in the band. */
function fullRange(bandwidthMHz: number): ChannelRange {
  return { bandwidthMHz, lowestMHz: BAND_MHZ.lower + bandwidthMHz / 2, highestMHz: BAND_MHZ.upper - bandwidthMHz / 2 };
}

function Channels({ at }: { at: DevicePath }): ReactElement {
  const path = [...at, "channels"] as const;
  const editor = useEditor();
  const ranges = useValue<ChannelRange[]>(path) ?? [];
  const table = useRef<HTMLDivElement>(null);
  // On a laptop's screen, the button is in view and the new row, with its assumed range, is not.
  const addRange = async (bandwidthMHz: number): Promise<void> => {
    editor.append(path, fullRange(bandwidthMHz));
    await nextFrame();
    table.current?.scrollIntoView({ block: "nearest" });
  };
  const add = (
    <MenuButton
      label="Add a bandwidth"
      icon={<Plus size={14} />}
      entries={[
        ...TABLE_1.map(({ bandwidthMHz }): MenuEntry => [`${bandwidthMHz} MHz`, () => addRange(bandwidthMHz)]),
        "For another width, add one and edit it.",
      ]}
    />
  );
  return (
    <Section
      title="Bandwidths and channels"
      hint="The lowest and highest channel centre at each bandwidth. They decide which channels must be tested."
      actions={
        <>
          <PasteButton list={channelList(path, ranges)} />
          {add}
        </>
      }
    >
      {ranges.length === 0 ? (
        <Text c="dimmed">None yet. Add each channel bandwidth that the radio offers.</Text>
      ) : (
        <div ref={table}>
          <Framed>
            <Sheet
              label="Channel ranges"
              rows={ranges}
              list={channelList(path, ranges)}
              onRemove={(index) => editor.remove(path, index)}
              columns={[
                listColumn<ChannelRange>(path, "bandwidthMHz", "Bandwidth", amount("bandwidth")),
                listColumn<ChannelRange>(path, "lowestMHz", "Lowest centre", amount("frequency")),
                listColumn<ChannelRange>(path, "highestMHz", "Highest centre", amount("frequency")),
              ]}
            />
          </Framed>
        </div>
      )}
    </Section>
  );
}

/** A device's facts, wherever they lie in the document under edit. */
export function DeviceForm({ at = [] }: { at?: DevicePath }): ReactElement {
  const editor = useEditor();
  const path = <Key extends keyof Device>(key: Key) => [...at, key] as const;
  const pasteModes = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData("text/plain");
    if (!text.trim().includes("\n")) return;
    event.preventDefault();
    pasteList(listCells(text), modeList(at, valueAt(editor.state.document, at) as Device), editor).catch(showError);
  };
  return (
    <>
      <Section title="Identity">
        <div className="fields">
          <TextField path={path("model")} label="Model" required />
          <TextField path={path("applicant")} label="Applicant" />
          <TextField path={path("manufacturer")} label="Manufacturer" />
          <TextField path={path("icNumber")} label="IC number" />
          <TextField path={path("fccId")} label="FCC ID" />
          <TextField
            path={path("serialNumbers")}
            label="Serial numbers"
            codec={LIST}
            placeholder="Separated by commas"
          />
          <TextField path={path("pmn")} label="PMN" description="Product marketing name" />
          <TextField path={path("hvin")} label="HVIN" description="Hardware version identification number" />
          <TextField path={path("fvin")} label="FVIN" description="Firmware version identification number" />
        </div>
        <div className="fields broad">
          <ProseField path={path("applicantAddress")} label="Applicant's address" />
          <ProseField path={path("description")} label="Description" />
        </div>
      </Section>
      <Section title="Radio">
        <div className="fields">
          <SelectField path={path("modulation")} label="Modulation" choices={MODULATION_CHOICES} />
          <SelectField path={path("operation")} label="Operation" choices={OPERATION_CHOICES} />
          <SelectField path={path("declaredClass")} label="Declared class" choices={CLASS_CHOICES} />
          <NumberField path={path("transmitterCount")} label="Transmitters" quantity="number" placeholder="1" />
          <TransmitterSignals at={at} />
          <TextField
            path={path("modes")}
            label="Modes"
            onPaste={pasteModes}
            write={(draft, modes) => {
              setAt(draft, path("modes"), modes);
              settle(editor, at, draft);
            }}
            codec={LIST}
            placeholder="Such as QPSK, 64-QAM"
            description="Separated by commas"
          />
          <TextField
            path={path("emissionClass")}
            label="Class of emission"
            placeholder="D1D"
            description="Ends the emission designator"
          />
          <NumberField
            path={path("ratedVoltageV")}
            label="Rated voltage"
            write={at.length > 0 ? writeRatedVoltage : undefined}
            quantity="voltage"
            description="Lets stability be entered in volts"
          />
          <NumberField
            path={path("batteryEndPointPercent")}
            label="Battery end point"
            quantity="percent"
            description="Of rated voltage; battery-only devices"
          />
        </div>
      </Section>
      <Channels at={at} />
      <DutyCycles at={at} />
      <Antennas at={at} />
    </>
  );
}
