// Which of the analyzer's settings a trace lacks, and how one answer for a batch fills them.
import { hidesAveraging, hidesTraceMode, type TraceRole, type TraceSettings, traceUseSchema } from "@maskbench/rules";
import { z } from "zod";
import { GATINGS } from "./gating.ts";

const { rbwHz, vbwHz, detector, traceMode, averaging } = traceUseSchema.shape;
export const answersSchema = z.object({
  rbwHz,
  vbwHz,
  detector,
  traceMode,
  averaging,
  gating: z.enum(GATINGS).optional(),
});
export type Answers = z.infer<typeof answersSchema>;
export type AskedSetting = Exclude<keyof Answers, "gating">;

/** Averaging comes last, since whether it matters depends on the others. */
export const SETTING_LABELS: Record<AskedSetting, string> = {
  rbwHz: "RBW",
  vbwHz: "VBW",
  detector: "Detector",
  traceMode: "Trace mode",
  averaging: "Averaging",
};
export const SETTINGS = Object.keys(SETTING_LABELS) as AskedSetting[];

export interface StatedTrace {
  role: TraceRole;
  settings: TraceSettings;
  /** Its transmitter has a duty cycle that is corrected for. */
  bursts?: boolean;
}

export function lackingSettings({ role, settings }: StatedTrace): AskedSetting[] {
  const lacks: Record<AskedSetting, boolean> = {
    rbwHz: settings.rbwHz === undefined,
    vbwHz: settings.vbwHz === undefined && (role === "mask" || role === "peak-excursion"),
    detector: settings.detector === undefined && role !== "obw",
    traceMode: role === "peak-excursion" ? settings.traceMode === undefined : hidesTraceMode(settings),
    averaging: hidesAveraging(settings),
  };
  return SETTINGS.filter((setting) => lacks[setting]);
}

/** Without these a trace cannot be judged; a hidden trace mode or averaging may be left unanswered. */
export function isRequired(setting: AskedSetting): boolean {
  return setting !== "traceMode" && setting !== "averaging";
}

/** What a trace is asked, the answers that it takes, and what it then still lacks. Its file is never overridden. */
export function answered(
  { role, settings }: StatedTrace,
  answers: Answers,
): { asked: AskedSetting[]; supplied: Pick<Answers, AskedSetting>; lacking: AskedSetting[] } {
  const asked: AskedSetting[] = [];
  const supplied: Answers = {};
  const lacking = (): AskedSetting[] => lackingSettings({ role, settings: { ...settings, ...supplied } });
  for (const setting of SETTINGS) {
    if (!lacking().includes(setting)) continue;
    asked.push(setting);
    if (answers[setting] !== undefined) Object.assign(supplied, { [setting]: answers[setting] });
  }
  return { asked, supplied, lacking: lacking() };
}

export function settingsText(settings: readonly AskedSetting[]): string {
  const names = settings.map((setting) =>
    SETTING_LABELS[setting].replace(/^[A-Z][a-z]/, (start) => start.toLowerCase()),
  );
  return new Intl.ListFormat("en-CA").format(names);
}
