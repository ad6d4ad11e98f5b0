import { describe, expect, it } from "vitest";
import { sourceKey, traceRef } from "../model/evidence.ts";
import type { Run, TraceUse } from "../model/run.ts";
import type { TraceSettings } from "../model/trace.ts";
import { evaluate } from "../rules/evaluate.ts";
import { RULES_REVISION } from "../rules/standard.ts";
import { copyOfExample } from "../testing/example.ts";
import { readEvidence } from "../testing/files.ts";
import { assumptions } from "./assumptions.ts";
import { composeReport } from "./compose.ts";
import { type ReportInput, writeReport } from "./index.ts";
import { all, textOf, unpack } from "./testing/office.ts";
import { read } from "./testing/pdf.ts";
import { DEVICE, inputOf, maskRun, typed } from "./testing/runs.ts";

async function officeText(input: ReportInput, format: "docx" | "xlsx"): Promise<string> {
  const [name, item, run] =
    format === "docx" ? ["word/document.xml", "w:p", "w:t"] : ["xl/sharedStrings.xml", "si", "t"];
  const root = unpack((await writeReport(input, format)).bytes).part(name);
  return all(root, item)
    .map((one) => textOf(one, run))
    .join(" ")
    .replace(/\s+/g, " ");
}

/** A first configuration's transmitter gains a sweep from 9 to 11 GHz, flat but for its second harmonic. */
function withSweep(
  input: ReportInput,
  use: Omit<TraceUse, "role">,
  harmonicDbm: number,
  settings: TraceSettings,
): void {
  const frequenciesHz = Float64Array.from({ length: 20_001 }, (_, index) => 9e9 + index * 1e5);
  const levelsDbm = frequenciesHz.map((hz) => (hz === 9930e6 ? harmonicDbm : -80));
  const sweep = { ...use, role: "spurious" } as const;
  const source = { format: "Plain table", sha256: use.file, traces: [{ frequenciesHz, levelsDbm, settings }] };
  input.evidence = new Map([...input.evidence, [sourceKey(traceRef(sweep)), { kind: "trace", ...source }]]);
  input.run.configurations[0]?.transmitters[0]?.traces?.push(sweep);
}

/** Two masks at the wrong VBW, of which one is excused, and a 5 MHz bandwidth that is excused its sweeps. */
function excusedRun(): ReportInput {
  const deviations: Run["deviations"] = [
    { code: "range-not-covered", check: "spurious", bandwidthMHz: 5, untested: true, reason: "Worst case only." },
    { code: "vbw-not-30khz", configuration: "case-2", transmitter: 1, reason: "Coupled VBW." },
  ];
  const input = maskRun([-55, -65], { deviations }, { vbwHz: 300e3 });
  input.run.configurations.push({ ...typed("narrow", 5), bandwidthMHz: 5 });
  withSweep(input, { file: "peak.csv", traceMode: "max-hold" }, -58, { rbwHz: 1e6, detector: "peak" });
  withSweep(input, { file: "rms.csv", averaging: "power" }, -62, { rbwHz: 1e5, detector: "rms" });
  return input;
}

const PROMPT = /[.:] (Add|Check|Correct|Enter|Give|Measure|Record|Set|State|Take|Type(?! of)) [a-z0-9][^.]*/g;

describe.each([
  ["PDF", async (input: ReportInput) => (await read(input)).text],
  ["Word file", (input: ReportInput) => officeText(input, "docx")],
])("what the %s claims", (_, textIn) => {
  it("tells a pass from a deviation and from no test, and a prescan from a final", async () => {
    const text = await textIn(excusedRun());
    expect(text).toMatch(/5 MHz – .{0,60}– – – Not tested, deviation 1/);
    expect(text).not.toMatch(/5 MHz – .{0,60}– – – Pass/);
    expect(text).toMatch(/case-2, Tx 1 .{0,140}\d Pass with deviation 2/);
    expect(text).toContain("Passed with a deviation: Emission mask (1 of 3 cases, deviation 2).");
    expect(text).toContain("Not tested, by deviation: Spurious emissions (5 MHz, deviation 1).");
    expect(text).toMatch(/Deviation 1 .{0,40}Applies to Spurious emissions; 5 MHz bandwidth; Only cases that were not/);
    expect(text).toMatch(
      /Deviation 2 .{0,40}Applies to Configuration case-2; Tx 1 Reason Coupled VBW\. Finding lifted/,
    );
    expect(text).toMatch(/Prescan 9000 11000 1 MHz Not stated Peak Max-hold \* Not stated/);
    expect(text).toMatch(/Final 9000 11000 100 kHz Not stated RMS Not stated Power \*/);
    // The mask trace's spur is worse than the harmonic.
    expect(text).toContain("−55.00 dBm at 4985.000 MHz (case-1, Tx 1)");
    expect(text).toContain(`revision ${RULES_REVISION} of Maskbench's rules`);
    expect(text).toContain("None stated Assumed continuous");
    expect(text).not.toMatch(/\b0(\.00)? dB of path loss|no path loss[,.]/);
    expect(text.match(PROMPT)).toBeNull();
  });

  it("gives one cause once, with its places, and no prompt in a run full of gaps", async () => {
    const antennas = [{ name: "Dish", gainDbi: 30, directional: true }];
    const configurations = [typed("a", 25), typed("b", 25), { ...typed("odd", 5), bandwidthMHz: 7 }];
    const text = await textIn(inputOf({ device: { ...DEVICE, antennas }, configurations }));
    expect(text.match(/There is no mask trace/g)).toHaveLength(1);
    expect(text).toContain("Emission mask: a, Tx 1; b, Tx 1; odd, Tx 1");
    expect(text.match(PROMPT)).toBeNull();
  });
});

describe("a report's other claims", () => {
  it("are the same in the workbook", async () => {
    const text = await officeText(excusedRun(), "xlsx");
    const claims = ["Not tested, deviation 1", "Pass with deviation 2", "None stated", "Assumed continuous", "Prescan"];
    for (const claim of [...claims, "Configuration case-2; Tx 1", `rules revision ${RULES_REVISION}`])
      expect(text).toContain(claim);
    expect(text.match(PROMPT)).toBeNull();
  });

  it("mark the summary and the cover of a run that passes by deviation, on one cover page", async () => {
    const { run, files } = copyOfExample();
    const evidence = readEvidence(run, files);
    const failing = evaluate(run, evidence).checks.find(({ status }) => status === "fail")?.configuration;
    run.configurations = run.configurations.filter(({ id }) => id !== failing);
    run.deviations = [{ code: "channels-missing", reason: "The channel is withdrawn." }];
    run.report = { ...run.report, plots: "worst" };
    const { pages } = await read({ ...inputOf(run), evidence });
    const [cover, contents] = pages.map((page) => page.replace(/\s+/g, " "));
    expect(cover).toMatch(/Verdict Pass with a deviation.*Passed with a deviation: Channels tested.*only in full/);
    expect(contents).toContain("Contents");
    expect(contents).toMatch(/Channels tested .{0,30}Pass with deviation 1/);
  });

  it("name an analyzer's offset, which is no assumption, and keep a stated 0 dB", () => {
    const input = maskRun([-65], {}, { referenceOffsetDb: 10 });
    input.run.configurations.push(typed("silent", 5), {
      ...typed("stated"),
      transmitters: [{ powerDbm: 5, lossDb: 0, dutyCycle: 1 }, {}],
    });
    const listed = composeReport(input).blocks.find((one) => one.kind === "table" && one.name === "Configurations");
    expect(listed?.kind === "table" && listed.rows.map(({ cells }) => cells.at(-2)?.text)).toEqual([
      "None stated; reference offset 10 dB in 1 trace",
      "None stated",
      "Tx 1: 0 dB\nTx 2: None stated",
    ]);
    expect(assumptions(evaluate(input.run, input.evidence))).toMatchObject([
      { kind: "loss", places: ["silent, Tx 1 (typed levels)"], everywhere: false },
      { kind: "duty-cycle", places: ["case-1, Tx 1", "silent, Tx 1"], everywhere: false },
    ]);
  });
});
