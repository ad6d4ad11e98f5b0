// The installation check. It makes its own data folder and takes none, so it cannot be pointed at real records.
import { mkdtempSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openWorkbench, type Workbench } from "../api/workbench.ts";
import { WorkerPool } from "../jobs/pool.ts";
import { allPassed, findingsText, STEPS, type StepName, type StepResult } from "./findings.ts";
import { PageLink } from "./page-link.ts";

export interface SelfTestHost {
  /** Shows the application at the address that ends in `hash`, served by `handler`. */
  open(handler: Workbench["fetch"], hash: string): Promise<void>;
  /** Settles, with the cause, if the window crashes or is closed. */
  lost: Promise<string>;
}

const STEP_LIMIT_MS = 120_000;

/** After it no later step can run. */
class Halt extends Error {}

async function within(limitMs: number, work: Promise<unknown>): Promise<void> {
  const { promise: late, reject } = Promise.withResolvers<never>();
  const timer = setTimeout(() => reject(new Halt(`No answer within ${limitMs / 1000} s.`)), limitMs);
  await Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Gives the exit status. Throws only if `file` cannot be written. */
export async function runSelfTest(file: string, host: SelfTestHost, stepLimitMs = STEP_LIMIT_MS): Promise<0 | 1> {
  const started = new Date();
  const steps = (Object.keys(STEPS) as StepName[]).map((name): StepResult & { name: StepName } => ({
    name,
    title: STEPS[name],
  }));
  const removal: StepResult = { title: "Close and remove the scratch data" };
  const findings = [...steps, removal];
  // Written before each step too: a process that dies leaves its place, and never an earlier run's pass.
  const write = (finished: boolean): void => writeFileSync(file, findingsText(findings, started, finished));
  write(false);

  const [link, pool] = [new PageLink(), new WorkerPool()];
  let dataDir: string | undefined;
  let workbench: Workbench | undefined;

  const handler = async (request: Request): Promise<Response> => {
    if (new URL(request.url).pathname.startsWith("/self-test/")) return link.routes.fetch(request);
    return workbench?.fetch(request) ?? new Response(null, { status: 503 });
  };

  async function perform(name: StepName): Promise<unknown> {
    if (name === "codecs") return pool.run("checkCodecs", null);
    if (name === "window") return Promise.all([link.perform(name), host.open(handler, "#/self-test")]);
    if (name !== "database") return link.perform(name);
    dataDir = mkdtempSync(join(tmpdir(), "maskbench-self-test-"));
    workbench = openWorkbench({ dataDir });
    const response = await workbench.fetch(new Request("http://localhost/api/devices"));
    if (!response.ok) throw new Error(await response.text());
  }

  async function cleanUp(): Promise<void> {
    link.end();
    const closing = workbench;
    workbench = undefined;
    try {
      await Promise.all([closing?.close(), pool.close()]);
    } finally {
      if (dataDir) await rm(dataDir, { recursive: true, force: true, maxRetries: 5 });
    }
  }

  /** Gives what was thrown. */
  async function record(finding: StepResult, work: () => Promise<unknown>): Promise<unknown> {
    const from = performance.now();
    try {
      await within(stepLimitMs, work());
      return undefined;
    } catch (error) {
      finding.error = error instanceof Error ? error.message : String(error);
      return error;
    } finally {
      finding.tookMs = performance.now() - from;
    }
  }

  const halted = (): Promise<never> => host.lost.then((cause) => Promise.reject(new Halt(cause)));
  try {
    for (const step of steps) {
      const error = await record(step, () => Promise.race([halted(), perform(step.name)]));
      write(false);
      if (error instanceof Halt || (error && ["database", "window"].includes(step.name))) break;
    }
  } finally {
    await record(removal, cleanUp);
  }
  write(true);
  return allPassed(findings) ? 0 : 1;
}
