// The analyzer's screen, by way of a file on its own disk.
import { randomBytes } from "node:crypto";
import type { Analyzer } from "./analyzer.ts";
import { InstrumentError } from "./link.ts";

/** SCPI's code for "file name not found". */
const NO_SUCH_FILE = /^-256\b/;

export const screenshotFailure = (cause: string): string =>
  `The measurement is kept, but without its screenshot. ${cause}`;

/** Takes the screenshots of one conversation. A failure costs no measurement, and ends its attempts. */
export class Camera {
  readonly remarks: string[] = [];

  async take(analyzer: Analyzer): Promise<Uint8Array | undefined> {
    if (this.remarks.length > 0) return undefined;
    const { link, closingCommands } = analyzer;
    const { folder, display, store } = analyzer.dialect.screenshot;
    // Both makes overwrite without asking, so the name is one that nobody has used.
    const path = `${folder}maskbench-${randomBytes(8).toString("hex")}.png`;
    const remove = `MMEM:DEL "${path}"`;
    let picture: Uint8Array | undefined;
    closingCommands.unshift(remove);
    try {
      if (display && !closingCommands.some((command) => command.startsWith(display)))
        await analyzer.borrow(display, "ON");
      for (const command of store(`"${path}"`)) await analyzer.command(command);
      await link.ask("*OPC?");
      await analyzer.requireNoError("saving its screen");
      picture = await link.askBlock(`MMEM:DATA? "${path}"`);
      await analyzer.command(remove);
    } catch (error) {
      if (!(error instanceof InstrumentError)) throw error;
      if (!picture) this.remarks.push(screenshotFailure(error.message));
      await this.#recover(analyzer, remove, path);
    }
    closingCommands.splice(0, closingCommands.length, ...closingCommands.filter((command) => command !== remove));
    return picture;
  }

  /** On a new connection, since the rest of a late picture would be taken for the next reply. */
  async #recover(analyzer: Analyzer, remove: string, path: string): Promise<void> {
    const left = `${path} may be left on the analyzer, and can be deleted.`;
    try {
      await analyzer.link.reconnect();
      await analyzer.emptyErrors();
      analyzer.link.send(remove);
      if ((await analyzer.emptyErrors()).some((error) => !NO_SUCH_FILE.test(error))) this.remarks.push(left);
    } catch (error) {
      if (!(error instanceof InstrumentError)) throw error;
      analyzer.closingCommands.length = 0;
      this.remarks.push(`The analyzer no longer answers, so it may be left in single sweep. ${left}`);
    }
  }
}
