// What a lab's Word template may ask for. A name is never removed: runs keep their templates.

export const FACT_LABELS = {
  title: "Title",
  subtitle: "Subtitle",
  reportNumber: "Report number",
  revision: "Revision",
  date: "Date of issue",
  verdict: "Verdict",
  marks: "Draft and synthetic marks",
  standard: "Standard",
  applicant: "Applicant",
  applicantAddress: "Applicant's address",
  manufacturer: "Manufacturer",
  model: "Model",
  description: "Description",
  pmn: "Product marketing name (PMN)",
  hvin: "Hardware version (HVIN)",
  fvin: "Firmware version (FVIN)",
  icNumber: "IC number",
  fccId: "FCC ID",
  serialNumbers: "Serial numbers",
  receivedOn: "Item received",
  testDates: "Dates of test",
  rssGenEdition: "RSS-Gen edition",
  measurementStandard: "Measurement standard",
  testSoftware: "Test software and settings",
  modifications: "Modifications during the test",
  testedBy: "Tested by",
  testedByTitle: "Tester's function",
  approvedBy: "Approved by",
  approvedByTitle: "Approver's function",
  approval: "Record of approval",
  labName: "Laboratory",
  labAddress: "Laboratory's address",
  labIsedNumber: "ISED laboratory number",
  labAccreditation: "Accreditation",
  software: "Software",
} as const;
export type FactName = keyof typeof FACT_LABELS;

/** In the report's order. */
export const SECTION_NAMES = [
  "identification",
  "verdictBox",
  "signatures",
  "statements",
  "contents",
  "summary",
  "application",
  "history",
  "equipment",
  "setup",
  "results",
  "findings",
  "basis",
  "sources",
] as const;
export type SectionName = (typeof SECTION_NAMES)[number];

export const isFact = (name: string): name is FactName => Object.hasOwn(FACT_LABELS, name);

export function isSection(name: string): name is SectionName | "body" {
  return name === "body" || SECTION_NAMES.some((section) => section === name);
}
