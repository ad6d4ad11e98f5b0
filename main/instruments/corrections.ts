// What the analyzer does to the signal or the levels beyond its plain settings. It is recorded, and left alone.
import type { Analyzer } from "./analyzer.ts";
import { printable } from "./link.ts";

const NONE = /^(\+?0|OFF|NONE)?$/i;

/** The name of the correction that is in the levels, or "" for none. */
export async function readCorrection({ link, dialect }: Analyzer): Promise<string> {
  const { query, unnamed } = dialect.corrections;
  const reply = printable(await link.ask(query)).trim();
  if (NONE.test(reply)) return "";
  // Whatever a table is called, even "0" or "-", it must read back from the capture file as a name.
  const name = reply.replace(/["',;\s]+/g, " ").trim();
  return unnamed ?? (name && `table ${name}`);
}

/** An analyzer that has none might not answer, so its options are asked first. */
export async function readPreamplifier(analyzer: Analyzer): Promise<boolean> {
  const { header, options } = analyzer.dialect.preamplifier;
  const fitted = options.test(`${analyzer.nameplate.model},${await analyzer.link.ask("*OPT?")}`);
  return fitted && (await analyzer.number(header)) !== 0;
}
