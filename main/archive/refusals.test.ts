import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { openBench } from "../api/testing/bench.ts";
import { FIXTURE, importZip, rowCounts, sha256 } from "./testing/transfer.ts";

const ENTRIES = unzipSync(FIXTURE);
const TRACE = "files/3/mid.csv";
const edited = (path, from, to) => strToU8(strFromU8(ENTRIES[path]).replace(from, to));
const withEntry = (path, bytes = strToU8("x")) => zipSync({ ...ENTRIES, [path]: bytes });
const without = (absent) => zipSync(Object.fromEntries(Object.entries(ENTRIES).filter(([path]) => path !== absent)));

/** An edit that the manifest vouches for. */
function relisted(path, from, to) {
  const bytes = edited(path, from, to);
  return zipSync({
    ...ENTRIES,
    [path]: bytes,
    "manifest.json": edited("manifest.json", sha256(ENTRIES[path]), sha256(bytes)),
  });
}

/** Makes the zip's directory state another unpacked size for the trace. */
function statingSize(zip, size) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf(TRACE) - 46 + 24);
  return new Uint8Array(bytes);
}

const repeated = () =>
  new Uint8Array(
    Buffer.from(
      Buffer.from(withEntry("run-9.json")).toString("latin1").replaceAll("run-9.json", "run-1.json"),
      "latin1",
    ),
  );

const CASES = [
  [withEntry(TRACE, edited(TRACE, "-10", "-20")), `${TRACE} has been changed since it was exported`],
  [without(TRACE), `${TRACE} is missing from the archive`],
  [without("manifest.json"), "this is not a Maskbench archive, since it has no manifest.json"],
  [repeated(), "run-1.json is in the archive twice"],
  [withEntry("RUN-1.json"), "RUN-1.json is in the archive twice"],
  [withEntry("notes.txt"), "notes.txt is not listed in the manifest"],
  ...["../a", "files/../../a", "/a", "C:/a", "c:a", "..\\a", "\\a", "C:\\a", "__MACOSX/../../a", "../"].map((path) => [
    withEntry(path),
    `the path ${path.replaceAll("\\", "/")} leads outside the archive`,
  ]),
  ...["../mid.csv", "/mid.csv", "C:/mid.csv"].map((path) => [
    relisted("run-1.json", TRACE, path),
    `run-1.json names ${path}, which is not in the archive`,
  ]),
  [relisted("run-1.json", '"powerDbm": 24', '"powerDbm": 14'), "run-1.json does not agree with records/run-1.json"],
  [
    relisted("records/run-1.json", /"lossFile": "\w+/g, '"lossFile": "..'),
    "records/run-1.json names ../cable.csv, which is not in the archive",
  ],
  [
    relisted("records/run-2.json", '"action": "created"', '"action": "created", "by": 1'),
    'records/run-2.json: history[0]: unknown key "by"',
  ],
  [
    relisted("records/run-2.json", '"revisions": []', '"revisions": [{ "revision": 2, "reason": "x" }]'),
    "the revisions in records/run-2.json are not in order",
  ],
  [withEntry("manifest.json", strToU8('{ "format": 4 }')), "the archive is in format 4, which needs a newer Maskbench"],
  [withEntry("manifest.json"), "manifest.json is not valid JSON"],
  [statingSize(FIXTURE, 600e6), `${TRACE} unpacks to more than any file that Maskbench stores`],
  [
    statingSize(FIXTURE, 530e6),
    `the archive unpacks to over the limit of ${Math.round(512 + FIXTURE.length / 2e4)} MB`,
  ],
  [statingSize(withEntry(TRACE, new Uint8Array(5e6)), 100), "the archive is damaged or not whole"],
  [FIXTURE.slice(0, -100), "the archive is damaged or not whole"],
  [new Uint8Array(), "the archive is damaged or not whole"],
];

test("a faulty archive is refused in one sentence, and nothing is stored", async () => {
  const bench = openBench();
  const before = rowCounts(bench);
  for (const [zip, cause] of CASES)
    expect.soft(await importZip(bench, zip)).toEqual({ status: 422, error: `a.zip: ${cause}.` });
  expect(rowCounts(bench)).toEqual(before);
});

test.each(["/", "\\"])("an archive that was unzipped and zipped again with %s is read", async (slash) => {
  const wrapped = Object.entries(ENTRIES).map(([path, bytes]) => [`AP-49/${path}`.replaceAll("/", slash), bytes]);
  const zip = zipSync({
    "AP-49/": new Uint8Array(),
    "AP-49/.DS_Store": strToU8("x"),
    "__MACOSX/AP-49/._manifest.json": strToU8("x"),
    ...Object.fromEntries(wrapped),
  });
  expect((await importZip(openBench(), zip)).runs).toMatchObject([{ outcome: "added" }, { outcome: "added" }]);
});
