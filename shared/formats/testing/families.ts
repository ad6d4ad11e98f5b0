// Synthetic files in each maker's layout. Every trace holds POINTS, and every loss LOSSES.
import { strToU8, type ZipOptions, zipSync } from "fflate";
import { POINTS, ROWS } from "./fixtures.ts";

export const LOSSES = { frequenciesHz: [30e6, 6e9], lossesDb: [0.5, 20] };

const lines = (...parts: (string | string[])[]): string => `${parts.flat().join("\r\n")}\r\n`;
const rows = (write: (hz: number, dbm: number, index: number) => string): string[] =>
  POINTS.frequenciesHz.map((hz, index) => write(hz, POINTS.levelsDbm[index] as number, index));

export const ESA = lines(
  [" 02/05/26   09:30:00,C:\\TRACE001.CSV", "Title:     ,", "Model:     ,E4440A", "Serial Number:  ,MY0001\0"],
  ["Span:      ,80000000,Hz", "Resolution Bandwidth:  ,200000,Hz", "Video Bandwidth:  ,30000,Hz"],
  ["Reference Level:  ,1.0e+01,dBm", "Num Points:  ,0003", "", ",Trace 1,Trace 2", "Hz,dBm,dBm"],
  rows((hz, dbm) => `${hz}.000, -2.14748e+03, ${dbm}`),
);

export const N934X = lines(
  ["#3512Machine Module,N9342C,CN0001", "Y Axis Unit,dBm", "Impedance,50", "Number of Points,3"],
  ["Start Frequency,+4.925e+09", "Stop Frequency,+5.005e+09", "Average Type,Power", "RBW,+2.0e+05,MAN"],
  ["VBW,+3.0e+04,MAN", "Ref Level Offset,+1.05e+01", "Apply Corrections,OFF", "Antenna Unit,OFF", "Trace Math,Off"],
  ["Trace Name,Trace1,Trace2,", "Trace Type,Clear Write,Blank,", "Trace Detector,Average,Sample,", "Trace Data"],
  ROWS.map((row) => `${row},0,`),
);

const FIELDFOX_TOP = ["! FILETYPE CSV", "! MODEL N9917A", "! SERIAL MY0002"];
const fieldFoxBlock = (names: string, unit: string, data: string[]): string[] => [
  ...[`! DATA Freq,${names}`, "! FREQ UNIT Hz", `! DATA UNIT ${unit}`, "BEGIN"],
  ...[...data, "END"],
];
export const FIELDFOX = lines(
  FIELDFOX_TOP,
  fieldFoxBlock(
    "SA Blank,SA Max Hold",
    "dBm",
    rows((hz, dbm) => `${hz},0,${dbm}`),
  ),
);
export const FIELDFOX_S21 = lines(
  FIELDFOX_TOP,
  fieldFoxBlock("S11", "dB", ["30000000,-31", "6000000000,-22"]),
  fieldFoxBlock("S21", "dB", ["30000000,-0.5", "6000000000,-20"]),
);

export const FPH = lines(
  [
    "\ufeffName;Sweep (T1);;",
    "Instrument;FPH - 100003;;",
    "Span;80000000;Hz;",
    "Ref Offset;10,5;dB;",
    "RF Input;50 Ω;;",
  ],
  ["RBW;200000;Hz;", "VBW;30000;Hz;", "SWT;20;ms;", "Trace Mode;Clear / Write;;", "Trace Math;Off;;"],
  ["Trace Detector;Auto Peak;;", "Primary Transducer;- - -;;", "", "Frequency [Hz];Maximum [dBm];Minimum [dBm];"],
  rows((hz, dbm) => `${hz};${String(dbm).replace(".", ",")};-99;`),
);

const anritsuData = (letter: string, level: (dbm: number) => number): string[] => [
  `# Begin TRACE ${letter} Data`,
  ...rows((hz, dbm, index) => `P_${index}=${level(dbm).toFixed(6)} , ${(hz / 1e6).toFixed(6)} MHz`),
  ...["", "# Data Done"],
];
export const ANRITSU_SPA = lines(
  ["<ANRITSU>", "MODEL=MS2720T/709", "SN=1000004", "DATE=2026-02-05-04-09-30-00", "# Begin TRACE A Setup"],
  ["UNITS=0.000000", "SPAN=80.000000", "RBW=0.200000", "VBW=0.030000", "DETECTION=2.000000", "TRACE_STATUS=7.000000"],
  ["START_FREQ=4925.000000", "STOP_FREQ=5005.000000"],
  ["UI_DATA_POINTS=3.000000", "# Setup Done", "# Begin TRACE B Setup", "# Setup Done"],
  anritsuData("A", (dbm) => dbm),
  anritsuData("B", () => 0),
  "<APP_DATA_END>",
);
export const ANRITSU_CSV = ANRITSU_SPA.replaceAll("=", ",").replaceAll(" MHz", " ,MHz");

export const TEKTRONIX = lines(
  ["Spectrum 1,2/5/2026 09:30:00", "[Global Parameters]", "[Parameters]", "Span,80000000,Hz"],
  ["Resolution Bandwidth,200000,Hz", "RBW Window Type,Kaiser,", "[Trace Parameters]", "Trace 1", "Function,Normal,"],
  [
    "Detection,AverageVRMS,",
    "Video Bandwidth Enable,false,",
    "Video Bandwidth,30000,Hz",
    "[Trace Parameters]",
    "Trace 2",
  ],
  ["Function,MaxHold,", "Detection,MinusPeak,", "[Results]", "Marker Power ENBW,210000,Hz,0,1", "[Traces]"],
  ...[1, 2].map((trace) => [
    ...["[Trace]", `Trace ${trace},,dBm,0,1`, "NumberPoints,3", "XStart,4925000000,Hz", "XStop,5005000000,Hz"],
    ...rows((hz, dbm) => `${dbm},${hz}`),
  ]),
);

export const TEKTRONIX_EMC = lines(
  ["EMC-EMI 1,2/5/2026 09:30:00", "[Global Parameters]", "[Parameters]", "RBW,,200000,Hz,200000,Hz,"],
  ["VBW Enable,,true,,true,", "Video Bandwidth,,30000,Hz,30000,Hz,", "[Trace Parameters]", "Scan1 "],
  [
    "scandetector1 Enabled,true,",
    "Detector Type,CISPRPeak,",
    "spotdetector1 Enabled,true,",
    "Detector Type,QuasiPeak,",
  ],
  ["[Results]", "1,A,4965100000,Hz,3.5,dBm", "[Traces]", "[Trace]", "Scan1 ,,dBm,0,1", "NumberPoints,3", "XUnits,Hz"],
  ROWS,
);

export const RIGOL_DSA = lines(
  ["Trace1,", "Freq,,Amp,,"],
  rows((hz, dbm) => `    ${hz},Hz,     ${dbm}, dBm,`),
);

export const RIGOL_RSA = lines(
  ["FileType,0", "Number of Points,3", "Start Frequency,4.925e+09", "Stop Frequency,5.005e+09", "RBW,200000"],
  ["VBW,30000", "Detector,0", "Trace Math,5", "Y Axis Unit,0", "DATA,"],
  ROWS,
);

export const SIGLENT = lines(
  ["Machine Module,SSA5085A,1.1.2.1", "Y Axis Unit,dBm", "Impedance,50", "Number of Points,3"],
  ["Sweep Time,250000.0,Auto", "Start Frequency,+4.925E+09", "Stop Frequency,+5.005E+09", "Average Type,Power"],
  ["RBW,200000.0,Manual", "VBW,30000.0,Manual", "Trace Math,OFF"],
  ["Trace Name,Trace A", "Trace Type,Max Hold", "Trace Detector,Pos Peak", "Trace Data", ...ROWS],
  ["Trace Name,Trace B", "Trace Type,Blank"],
  ["Trace Name,Trace C", "Trace Type,Average", "Trace Detector,Average", "Trace Data", ...ROWS],
  ["Trace Name,Trace D", "Trace Type,Blank"],
);

export const N9340 = lines(
  ["File:,/bd0/N9340DATA/MASK.CSV", "System Parameter:,Default Unit:dBm/Hz/s", "Ref,10.00dBm,Ref Offset,10.500000"],
  ["Start Freq,4925000000.000000,Stop Freq,5005000000.000000", "VBW,30000.000000,MAN,RBW,200000.000000,MAN"],
  ["VBW/RBW,0.15,AUTO,Sweep Time,0.250000,AUTO", "Attenuation,20,AUTO", "PSD Mode,OFF", ""],
  ["Marker,Type,Frequency,Amplitude", "1,NORMAL,4965100000.000000,3.50", ""],
  ["Trace Data:(Unit:dBm)", "Frequency(Hz),Trace1(BLANK),Trace2(MAXH),"],
  rows((hz, dbm) => `${hz}.000000,0.00,${dbm},`),
).replace(/,|\r/g, "\0$&");

export const TTI_PSA = lines(
  ["Model Type: PSA6005,", "Trace Type: Live,", "Start Frequency: 4925.0000 MHz,", "Stop Frequency: 5005.0000 MHz,"],
  ["RBW:   200kHz,", "Reference Level:   +10dBm,", "Fixed Offset: Off,+010.5dB,", "Graticule Shift: 00,"],
  ["File Version Number...: X05-01,", "Auto RBW:  Off,", "Video Filter:  On,", "Prefs Trace CSV:   Absolute,"],
  rows((hz, dbm) => `${(hz / 1e6).toFixed(4)},${dbm}`),
);

export const HANDHELD_S21 = lines(
  ["Name;Sweep;", "Instrument;FSH8 - 100005/028;", "Instrument Mode;Network Analyzer;", "Bridge Mode;S21;"],
  ["Span;5970000000;Hz", "Ref Offset;0;dB", "Trace Math;Off;", ";;", "Frequency [Hz];Magnitude [dB];Phase [°]"],
  ["30000000;-0,5;10", "6000000000;-20;-80"],
);

export const TX_RX_CABLE = lines(
  ["[Header]", "Version,1.1.0.1", "Name,Bench cable", ""],
  ...["[Tx]", "[Rx]"].map((name) => [name, "Frequency[MHz],Level[dB]", "30,0.5", "6000,20", ""]),
);

export const TOUCHSTONE = lines(
  "! Synthetic",
  "# MHz S DB R 50",
  "30 -31 0 -0.5 10 -7 0 -31 0",
  "6000 -22 0 -20 -80 -7 0 -22 0",
);

export const TOUCHSTONE_2 = lines(
  [
    "[Version] 2.0",
    "# MHz S DB R 50",
    "[Number of Ports] 2",
    "[Two-Port Data Order] 12_21",
    "[Number of Frequencies] 2",
  ],
  ["[Reference]", "50 50", "[Network Data]", "30 -31 0 -7", "0 -0.5 10 -31 0", "6000 -22 0 -7 0 -20 -80 -22 0"],
  ["[Noise Data]", "30 0.5 0.1 20 9", "[End]"],
);

export const CORRECTION = lines(
  ["Amplitude Correction", '"Cable, 2 m"', "", "", "", "Frequency Unit,MHz", "Antenna Unit,None"],
  ["Frequency Interpolation,Linear", "DATA", "30.000000,0.50", "6000.000000,20.00"],
);

export const TRANSDUCER = lines(
  ["sep=;", "Type;RS_TransducerFactor;", "Name;Cable", "XAxisScaling;LINEAR", "YAxisUnit;LEVEL_DB", "NoOfPoints;2"],
  ["30000000;0,500000", "6000000000;20,000000"],
);

/** A string is a shared string, unless it is a cell's XML from the end of its reference on. */
export type Cell = number | string | { xml: string };

export function workbookParts(sheets: Record<string, Cell[][]>): Record<string, string> {
  const strings: string[] = [];
  const cellXml = (cell: Cell): string => {
    if (typeof cell === "object") return cell.xml;
    return typeof cell === "number" ? `><v>${cell}</v>` : ` t="s"><v>${strings.push(cell) - 1}</v>`;
  };
  const rowXml = (cells: Cell[], index: number): string => {
    const inside = cells.map((cell, column) => `<c r="${"BCDEF"[column]}${index + 1}"${cellXml(cell)}</c>`);
    return cells.length > 0 ? `<row r="${index + 1}">${inside.join("")}</row>` : "";
  };
  const names = Object.keys(sheets);
  const parts = Object.values(sheets).map((table, index) => [
    `xl/worksheets/s${index}.xml`,
    `<worksheet><sheetData>${table.map(rowXml).join("")}</sheetData></worksheet>`,
  ]);
  const links = names.map((_, index) => `<Relationship Id="r${index}" Target="worksheets/s${index}.xml"/>`);
  return {
    "xl/workbook.xml": `<sheets>${names.map((name, index) => `<sheet name="${name}" r:id="r${index}"/>`).join("")}</sheets>`,
    "xl/_rels/workbook.xml.rels": `${links.join("")}<Relationship Type="x/sharedStrings" Target="/xl/strings.xml"/>`,
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(parts),
  };
}

export function zipped(parts: Record<string, string>, options: ZipOptions = {}): Uint8Array {
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { mtime: "2026-02-05T12:00", ...options });
}

export const TRACE_SHEET: Cell[][] = [
  ["Radio &amp; cable"],
  [],
  ["Frequency (GHz)", "Level (dBm)"],
  [4.925, -55.347],
  [4.9651, 3.5],
  [5.005, -60],
];
