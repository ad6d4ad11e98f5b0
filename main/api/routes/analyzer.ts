import { type AnalyzerSetup, CCDF_CAPTURE, TRACE_ROLES } from "@maskbench/rules";
import { Hono } from "hono";
import { z } from "zod";
import type { Analyzer } from "../../instruments/analyzer.ts";
import { captureScreen, captureSetups, measureCarrier, measureTopHz, rangeText } from "../../instruments/capture.ts";
import { captureFile, captureFileName } from "../../instruments/capture-file.ts";
import { measureCcdf } from "../../instruments/ccdf.ts";
import { checkAnalyzer } from "../../instruments/check/check.ts";
import { DIALECT_NAMES } from "../../instruments/dialects.ts";
import { identify } from "../../instruments/input.ts";
import { Camera } from "../../instruments/screenshot.ts";
import { BEHAVIOURS, type Behaviour } from "../../instruments/simulator/radio.ts";
import { TOPS_GHZ, WIDE_SPANS } from "../../instruments/simulator/variants.ts";
import { countCarrier, measureEdges } from "../../instruments/stability.ts";
import type { Env } from "../context.ts";
import { checked } from "../edge.ts";
import { type StagedScreenshot, stageScreenshot } from "../stage-screenshot.ts";
import { stage } from "../staging.ts";

const host = z
  .string()
  .trim()
  .regex(/^[\w.:%-]{1,253}$/, { error: "must be the analyzer's IP address or host name" });
const conversation = z.object({
  address: z.object({ host, port: z.int().min(1).max(65_535) }),
  job: z.string().optional(),
});
const screenshot = z.boolean().optional();
const channel = { centreMHz: z.number().min(1).max(100_000), bandwidthMHz: z.number().min(0.001).max(1000) };
const levelDbm = z.number().min(-200).max(100);
const frequencyHz = z.number().min(1).max(1e12);
const dwellS = z.number().positive().max(1).optional();

const setupSchema = z.object({
  role: z.enum(TRACE_ROLES),
  centreHz: frequencyHz,
  spanHz: frequencyHz,
  rbwHz: frequencyHz,
  vbwHz: frequencyHz,
  detector: z.enum(["rms", "peak"]),
  averageCount: z.int().min(1).max(10_000),
  points: z.int().min(2).max(200_001),
  dwellS,
  reason: z.string(),
}) satisfies z.ZodType<AnalyzerSetup>;

const captureSchema = conversation.extend({
  screenshot,
  name: z.string().trim().min(1).max(1000),
  setups: z.array(setupSchema).max(200),
  expectedInputDbm: levelDbm.optional(),
  attenuationDb: z.number().min(0).max(100).optional(),
  watch: z.object({ ...channel, dwellS, levelDbm, shownDbm: levelDbm.optional() }).optional(),
});

const stabilitySchema = conversation.extend({ ...channel, expectedInputDbm: levelDbm.optional() });
const edgesSchema = stabilitySchema.extend({ setup: setupSchema, obwMHz: channel.bandwidthMHz.optional() });

const simulatorSchema = z.object({
  dialect: z.enum(DIALECT_NAMES),
  topGHz: z.literal(TOPS_GHZ).optional(),
  wideSpan: z.enum(WIDE_SPANS).optional(),
  behaviour: z.enum(Object.keys(BEHAVIOURS) as Behaviour[]).optional(),
});
const dutyCycle = z.number().gt(0).max(1).optional();
const pathDb = z.number().min(-1000).max(1000);
const radioSchema = z.object({
  ...channel,
  powerDbm: levelDbm,
  unmodulated: z.boolean().optional(),
  burstPeriodS: z.number().gt(0).max(1).optional(),
  dutyCycle,
  path: z
    .array(z.object({ frequencyMHz: z.number().min(0), lossDb: pathDb, gainDb: pathDb.optional() }))
    .max(2000)
    .optional(),
});

const ccdfSchema = conversation.extend({
  screenshot,
  ...channel,
  expectedInputDbm: levelDbm.optional(),
  port: z.object({ powerDbm: levelDbm, lossDb: pathDb, dutyCycle }).optional(),
});

export const analyzerRoutes = new Hono<Env>()
  .post("/identify", checked("json", conversation), async (c) => {
    const { address, job } = c.req.valid("json");
    return c.json(await c.env.jobs.run(job, ({ signal }) => c.env.instruments.converse(address, signal, identify)));
  })
  .get("/lowered", (c) => c.json(c.env.instruments.lowered.list()))
  .post("/lowered/dismiss", checked("json", conversation), (c) => {
    c.env.instruments.lowered.dismiss(c.req.valid("json").address);
    return c.json({});
  })
  .post("/check", checked("json", conversation), async (c) => {
    const { address, job } = c.req.valid("json");
    const check = await c.env.jobs.run(job, (watch) =>
      c.env.instruments.connect(address, watch.signal, (link) => checkAnalyzer(link, watch)),
    );
    return c.json(check);
  })
  .post("/top", checked("json", conversation.extend({ wantedHz: frequencyHz })), async (c) => {
    const { address, job, wantedHz } = c.req.valid("json");
    const topHz = await c.env.jobs.run(job, ({ signal }) =>
      c.env.instruments.converse(address, signal, (analyzer) => measureTopHz(analyzer, wantedHz)),
    );
    return c.json({ topHz });
  })
  .post(
    "/carrier",
    checked("json", conversation.extend({ ...channel, dwellS, expectedInputDbm: levelDbm.optional() })),
    async (c) => {
      const { address, job, expectedInputDbm, ...wanted } = c.req.valid("json");
      const reading = await c.env.jobs.run(job, ({ signal }) =>
        c.env.instruments.converse(address, signal, (analyzer) => measureCarrier(analyzer, wanted, expectedInputDbm)),
      );
      return c.json(reading);
    },
  )
  .post("/capture", checked("json", captureSchema), async (c) => {
    const { address, job, name, setups, screenshot, ...input } = c.req.valid("json");
    const camera = screenshot ? new Camera() : undefined;
    const staged = await c.env.jobs.run(job, async ({ signal, onProgress }) => {
      const { captures, remarks } = await c.env.instruments.converse(address, signal, (analyzer) =>
        setups.length === 0
          ? captureScreen(analyzer, camera)
          : captureSetups(analyzer, setups, { ...input, camera, onProgress }),
      );
      remarks.push(...(camera?.remarks ?? []));
      const [files, screenshots]: [string[], StagedScreenshot[]] = [[], []];
      for (const [index, capture] of captures.entries()) {
        const file = captureFileName(name, index, captures.length);
        files.push(await stage(c.env, { kind: "trace", file }, captureFile(capture), signal));
        const caption = setups[0]?.role === "spurious" ? rangeText(capture.settings) : undefined;
        screenshots.push(
          ...(await stageScreenshot(c.env, { file, caption, picture: capture.screenshot }, remarks, signal)),
        );
      }
      return { files, screenshots, remarks };
    });
    return c.json(staged);
  })
  .post("/ccdf", checked("json", ccdfSchema), async (c) => {
    const { address, job, screenshot, ...wanted } = c.req.valid("json");
    const camera = screenshot ? new Camera() : undefined;
    const reading = await c.env.jobs.run(job, async ({ signal }) => {
      let picture: Uint8Array | undefined;
      const ccdf = await c.env.instruments.converse(address, signal, (analyzer) =>
        measureCcdf(analyzer, wanted, async () => {
          picture = await camera?.take(analyzer);
        }),
      );
      const remarks = camera?.remarks;
      const screenshots = remarks && (await stageScreenshot(c.env, { file: CCDF_CAPTURE, picture }, remarks, signal));
      // Unasked, the answer is a run's `ccdf` and no more.
      return { ...ccdf, screenshots, remarks };
    });
    return c.json(reading);
  })
  .post("/counter", checked("json", stabilitySchema), async (c) => {
    const { address, job, ...wanted } = c.req.valid("json");
    const count = (analyzer: Analyzer) => countCarrier(analyzer, wanted);
    return c.json(await c.env.jobs.run(job, ({ signal }) => c.env.instruments.converse(address, signal, count)));
  })
  .post("/edges", checked("json", edgesSchema), async (c) => {
    const { address, job, ...wanted } = c.req.valid("json");
    const measure = (analyzer: Analyzer) => measureEdges(analyzer, wanted);
    return c.json(await c.env.jobs.run(job, ({ signal }) => c.env.instruments.converse(address, signal, measure)));
  })
  .post("/simulator", checked("json", simulatorSchema), async (c) => {
    const { dialect, behaviour, ...model } = c.req.valid("json");
    return c.json({ address: await c.env.instruments.simulate(dialect, model, behaviour) });
  })
  .post("/simulator/radio", checked("json", radioSchema), (c) => {
    c.env.instruments.setRadio(c.req.valid("json"));
    return c.json({});
  });
