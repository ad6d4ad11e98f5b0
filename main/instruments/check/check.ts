// First contact: sends the driver's queries and nothing else, and notes what comes back.
import type { Watch } from "../../jobs/progress.ts";
import { DIALECTS } from "../dialects.ts";
import { InstrumentError, type Link, printable } from "../link.ts";
import { NOT_DRIVEN, readIdentity } from "../nameplate.ts";
import { type Heard, Probe } from "./probe.ts";
import { OPTIONS_QUERY, type Query, queriesOf } from "./queries.ts";

type Outcome = "answered" | "late" | "not-understood" | "unanswered" | "other-mode" | "not-sent";

export interface CheckedQuery {
  query: string;
  purpose: string;
  outcome: Outcome;
  reply: string;
  /** What the query left in the error queue. */
  errors: string[];
  note?: string;
}

export interface AnalyzerCheck {
  date: string;
  identity: string;
  model: string;
  unconfirmed: boolean;
  /** What would stop a capture now, and why the check ended early if it did. */
  obstacles: string[];
  /** What was in the error queue beforehand. */
  earlierErrors: string[];
  queries: CheckedQuery[];
  log: string[];
}

const plain = (reply: string): string => reply.replace(/["']/g, "").toUpperCase();

function judge(
  { understands }: Query,
  { replies, waitedOut }: Heard,
  needs?: string,
): Pick<CheckedQuery, "outcome" | "note"> {
  const [reply] = replies;
  if (reply !== undefined && replies.length === 1 && (understands?.(plain(reply)) ?? true))
    return { outcome: waitedOut ? "late" : "answered" };
  if (needs) return { outcome: "other-mode", note: `Needs ${needs}.` };
  return { outcome: reply === undefined ? "unanswered" : "not-understood" };
}

function reasonToWithhold({ withheld, option }: Query, model: string, options: string): string | undefined {
  return option && !option.test(`${model},${options}`) ? "The analyzer does not list this option." : withheld;
}

async function askAll(probe: Probe, wanted: Query[], check: AnalyzerCheck, { onProgress }: Watch): Promise<void> {
  let modeNeeded: string | undefined;
  let options = "";
  for (const [index, each] of wanted.entries()) {
    onProgress?.(index / wanted.length);
    const { query, purpose, condition } = each;
    const withheld = reasonToWithhold(each, check.model, options);
    if (withheld) {
      check.queries.push({ query, purpose, outcome: "not-sent", reply: "", errors: [], note: withheld });
      continue;
    }
    const heard = await probe.ask(query);
    const errors = await probe.emptyErrors();
    if (query === OPTIONS_QUERY) options = heard.replies.join();
    const reply = heard.replies.map(printable).join(" | ");
    check.queries.push({ query, purpose, reply, errors, ...judge(each, heard, each.needs ?? modeNeeded) });
    if (!condition || heard.replies.length !== 1 || condition.holds.test(plain(reply))) continue;
    const obstacle = `The analyzer ${condition.otherwise}.`;
    if (!check.obstacles.includes(obstacle)) check.obstacles.push(obstacle);
    if (each.tellsMode) modeNeeded = "the swept spectrum";
  }
}

/** Any instrument that answers `*IDN?` gets a report, even if the link then fails. Cancelling gives none. */
export async function checkAnalyzer(link: Link, watch: Watch = {}): Promise<AnalyzerCheck> {
  const reply = await link.ask("*IDN?");
  const identity = printable(reply);
  const { model, family, nameplate } = readIdentity(identity);
  const check: AnalyzerCheck = {
    date: new Date().toISOString(),
    identity,
    model,
    unconfirmed: nameplate?.unconfirmed === true,
    obstacles: nameplate ? [] : [`This model is refused: ${NOT_DRIVEN}.`],
    earlierErrors: [],
    queries: [],
    log: link.log,
  };
  // Of another make, the question is which family it resembles, so neither's conditions are held against it.
  const listed = family
    ? queriesOf(family, model)
    : DIALECTS.flatMap((dialect) => queriesOf(dialect, model)).map((each) => ({ ...each, condition: undefined }));
  const wanted = listed.filter(({ query }, index) => listed.findIndex((each) => each.query === query) === index);
  const probe = new Probe(link, reply);
  try {
    check.earlierErrors = await probe.emptyErrors();
    await askAll(probe, wanted, check, watch);
  } catch (error) {
    if (!(error instanceof InstrumentError)) throw error;
    check.obstacles.unshift(`The check ended early. ${error.message}`);
    const rest = wanted.slice(check.queries.length).map(
      ({ query, purpose }, index): CheckedQuery => ({
        query,
        purpose,
        outcome: index === 0 ? "unanswered" : "not-sent",
        reply: "",
        errors: [],
        note: index === 0 ? "The check ended here." : undefined,
      }),
    );
    check.queries.push(...rest);
  }
  return check;
}
