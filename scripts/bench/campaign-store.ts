// A workbench after years of use, written through the store itself.

import { type Evidence, findSource, mapFiles, type Run } from "@maskbench/rules";
import type { Example } from "@maskbench/rules/example";
import { sha256Of } from "../../main/sha256.ts";
import { type Database, inTransaction, openDatabase } from "../../main/store/database/database.ts";
import { insertSource, storedName } from "../../main/store/files/files.ts";
import { createDevice } from "../../main/store/records/devices.ts";
import { adoptRun, createRun } from "../../main/store/records/runs.ts";

export const STORED = { devices: 100, runs: 1000, traces: 20_000 };

type Campaign = Example & { evidence: Evidence };

/** The store keeps like files once, so `trailer` is added to each trace file to make it another. */
export function staged(db: Database, { run, files, evidence }: Campaign, trailer = ""): Run {
  return mapFiles(run, (ref) => {
    const bytes = Buffer.concat([files.get(ref.file) as Uint8Array, Buffer.from(ref.kind === "trace" ? trailer : "")]);
    const sha256 = sha256Of(bytes);
    const file = storedName(sha256, ref.file);
    insertSource(db, { ...ref, file }, { ...findSource(evidence, ref), sha256 }, () => bytes);
    return file;
  });
}

function storeOlderRuns(db: Database, campaign: Campaign): void {
  const configurations = campaign.run.configurations
    .filter(({ transmitters }) => transmitters.every(({ traces }) => traces?.length === 1))
    .slice(0, STORED.traces / STORED.runs / 2);
  for (let number = 1; number <= STORED.devices; number++) {
    inTransaction(db, () => {
      const device = { ...campaign.run.device, model: `SYNTHETIC-OLD-${number}` };
      const deviceId = createDevice(db, device);
      for (let retest = 1; retest <= STORED.runs / STORED.devices; retest++) {
        const run = { ...campaign.run, name: `Synthetic run ${number}.${retest}`, device, configurations };
        createRun(db, deviceId, staged(db, { ...campaign, run }, `# ${run.name}\r\n`));
      }
    });
  }
  const traces = db.prepare("SELECT count(*) FROM traces").pluck().get() as number;
  if (traces < STORED.traces) throw new Error(`Only ${traces} traces were stored.`);
}

/** Stores the older runs, copies of the campaign's plan with only its losses, and the campaign. */
export function seedStore(dataDir: string, campaign: Campaign, plans: number): { runId: string; planIds: string[] } {
  const db = openDatabase(dataDir);
  try {
    storeOlderRuns(db, campaign);
    const configurations = campaign.run.configurations.map((configuration) => ({
      ...configuration,
      transmitters: configuration.transmitters.map(({ lossFile }) => ({ lossFile })),
    }));
    const plan = { ...campaign, run: { ...campaign.run, name: "Synthetic plan", configurations } };
    const planIds = Array.from({ length: plans }, () => adoptRun(db, staged(db, plan)));
    return { runId: adoptRun(db, staged(db, campaign)), planIds };
  } finally {
    db.close();
  }
}
