import { Hono } from "hono";
import { z } from "zod";
import { bytesResponse } from "../api/edge.ts";
import type { PageStep } from "./findings.ts";

const outcomeSchema = z.object({ error: z.string().optional() });

/**
 * Hands the page one step at a time: each request for the next says how the last one ended.
 * Only the self-test's handler has these routes, so a page on real records is never given a step.
 */
export class PageLink {
  #next = Promise.withResolvers<PageStep | undefined>();
  #outcome = Promise.withResolvers<z.infer<typeof outcomeSchema>>();

  readonly routes: Hono = new Hono()
    .post("/self-test/first", (c) => this.#take().then((step) => c.json({ step })))
    .post("/self-test/next", async (c) => {
      this.#outcome.resolve(outcomeSchema.parse(await c.req.json()));
      return c.json({ step: await this.#take() });
    })
    .post("/self-test/echo", async (c) => bytesResponse(new Uint8Array(await c.req.arrayBuffer())));

  async #take(): Promise<PageStep | undefined> {
    const step = await this.#next.promise;
    if (step) this.#next = Promise.withResolvers();
    return step;
  }

  async perform(step: PageStep): Promise<void> {
    this.#outcome = Promise.withResolvers();
    this.#next.resolve(step);
    const { error } = await this.#outcome.promise;
    if (error !== undefined) throw new Error(error);
  }

  end(): void {
    this.#next.resolve(undefined);
  }
}
