import { type Lab, labSources } from "@maskbench/rules";
import { type Database, inTransaction } from "../database/database.ts";
import { keepSource } from "../files/files.ts";
import { getRecord, type RecordKind, type Stamp, type Stored, updateRecord, type Versioned } from "./records.ts";

const LAB: RecordKind<Lab> = { table: "lab", noun: "lab record", nameOf: () => "Lab" };
const LAB_ID = "lab";

export function getLab(db: Database): Stored<Lab> {
  return getRecord(db, LAB, LAB_ID);
}

export function saveLab(db: Database, edited: Versioned<Lab>): Stamp {
  return inTransaction(db, () => {
    for (const ref of labSources(edited.document)) keepSource(db, ref);
    return updateRecord(db, LAB, LAB_ID, edited);
  });
}
