import {
  DIRECTIONS,
  FREQUENCY_UNITS,
  InputError,
  LEVEL_UNITS,
  parseQuantity,
  SAMPLE_ORDERS,
  SAMPLE_TYPES,
  SEPARATOR_NAMES,
} from "@maskbench/rules";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { softwareVersion } from "../paths.ts";
import { EXIT } from "./exit-status.ts";
import { printable } from "./output.ts";

const POINTING_HINT =
  "If the file holds a table, point at it with --first-row and, as needed, --last-row, --frequency-column, " +
  '--level-column and --separator. In a run file these are "firstRow" and so on, under "read" or "lossRead".';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function megahertz(text: string): number {
  try {
    return /^\d+(\.\d+)?$/.test(text) ? Number(text) : parseQuantity(text, "frequency");
  } catch (error) {
    throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
  }
}

function samplesPerSecond(text: string): number {
  const [, digits, prefix = ""] = /^(\d*\.?\d+(?:[eE]\+?\d+)?) ?([kMG]?)(?:Hz|S\/s|Sps|sps)?$/.exec(text) ?? [];
  const rateHz = Number(digits) * 1000 ** ["", "k", "M", "G"].indexOf(prefix);
  if (rateHz > 0) return rateHz;
  throw new InvalidArgumentError("Give samples per second, such as 20000000, 20e6 or 20MS/s.");
}

/** The options of a command that reads one file, which may be ambiguous. */
function withReadOptions(command: Command, values: string): Command {
  return command
    .option("--json", "print JSON in place of a table")
    .addOption(new Option("--frequency-unit <unit>", "the unit of the frequencies").choices(FREQUENCY_UNITS))
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices(["point", "comma"]))
    .option("--frequency-column <n>", "the column of the frequencies, from 1", wholeNumber(1, 1000))
    .option("--level-column <n>", `the column of the ${values}, from 1`, wholeNumber(1, 1000))
    .option("--first-row <line>", "the line of the table's first row, from 1", wholeNumber(1, 1e9))
    .option("--last-row <line>", "the line of its last row, where more numbers follow", wholeNumber(1, 1e9))
    .addOption(new Option("--separator <name>", "what parts the columns").choices(SEPARATOR_NAMES))
    .option("--sheet <name>", "the sheet of a workbook");
}

/** Each command is imported when it runs, so that none waits for another's libraries. */
function describeCommands(finish: (status: number) => void): Command {
  const program = new Command("maskbench")
    .description("Tests 4940-4990 MHz public-safety radios against RSS-111 Issue 5.")
    .version(softwareVersion)
    .addHelpText("after", "\nExit status: 0 pass or done, 1 fail, 2 unusable input, 3 incomplete.")
    .exitOverride();

  program
    .command("check")
    .description("judge a run")
    .argument("<run.json>", "the run file, or an exported archive")
    .option("--run <name>", "which run of an archive that holds several")
    .option("--json", "print JSON in place of a table")
    .action(async (file, options) => finish(await (await import("./commands/check.ts")).check(file, options)));

  program
    .command("report")
    .description("write a run's report")
    .argument("<run.json>", "the run file, or an exported archive")
    .option("--run <name>", "which run of an archive that holds several")
    .requiredOption("-o, --output <file>", "the file to write; its ending chooses the format")
    .option("--word-template <file>", "the lab's .docx or .dotx, in place of the run's own")
    .action(async (file, options) => finish(await (await import("./commands/report.ts")).report(file, options)));

  program
    .command("template")
    .description("write a starter Word template that uses every placeholder")
    .requiredOption("-o, --output <file.docx>", "the file to write")
    .action(async (options) => finish(await (await import("./commands/template.ts")).template(options)));

  withReadOptions(program.command("trace"), "levels")
    .description("show what an analyzer export holds")
    .argument("<file>", "the export")
    .option("--points", "print every point too")
    .addOption(new Option("--level-unit <unit>", "the unit of the levels").choices(LEVEL_UNITS))
    .action(async (file, options) => finish((await import("./commands/trace.ts")).trace(file, options)));

  withReadOptions(program.command("loss"), "losses")
    .description("show a path's loss at a frequency")
    .argument("<file>", "a Touchstone, FieldFox, correction or transducer file, or a table")
    .requiredOption("--at <MHz>", "the frequency, in MHz unless it has a unit", megahertz)
    .option("--antenna-factor", "the file holds an antenna factor in dB/m, not a loss")
    .addOption(new Option("--direction <table>", "which of a cable file's two tables").choices(DIRECTIONS))
    .addOption(
      new Option("--sign <kind>", "whether the values are losses, or a gain such as S21").choices(["loss", "gain"]),
    )
    .action(async (file, options) => finish((await import("./commands/loss.ts")).loss(file, options)));

  program
    .command("iq")
    .description("analyse an IQ recording")
    .argument("<file>", "either file of a SigMF pair, an iq-tar file, or raw samples")
    .option("--json", "print JSON in place of a table")
    .addOption(new Option("--sample-type <type>", "how raw samples are written").choices(SAMPLE_TYPES))
    .addOption(new Option("--sample-order <order>", "of I and Q in raw samples").choices(SAMPLE_ORDERS))
    .option("--sample-rate <rate>", "of raw samples, per second, such as 20e6", samplesPerSecond)
    .action(async (file, options) => finish(await (await import("./commands/iq.ts")).iq(file, options)));

  program
    .command("validate")
    .description("run known-answer cases through the installed rules")
    .option("--json", "print JSON in place of a table")
    .option("-o, --output <file.pdf>", "write a dated record for the lab's quality file")
    .action(async (options) => finish(await (await import("./commands/validate.ts")).validate(options)));

  program
    .command("serve")
    .description("run the workbench for a browser on this computer")
    .option("--data <dir>", "the data folder (default: the desktop application's)")
    .option("--port <n>", "the port on 127.0.0.1 (default: a free one)", wholeNumber(0, 65_535))
    .action(async (options) => finish(await (await import("./commands/serve.ts")).serve(options)));

  return program;
}

/** Returns the exit status. What it throws is a fault of the program, not of the input. */
export async function runCommandLine(args: string[]): Promise<number> {
  let status: number = EXIT.unusable;
  try {
    await describeCommands((finished) => {
      status = finished;
    }).parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    // Commander has already printed its help or its complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.unusable;
    if (!(error instanceof InputError)) throw error;
    console.error(error.message.split("\n").map(printable).join("\n"));
    if ((await import("@maskbench/rules/formats")).isLayoutRefusal(error.message)) console.error(POINTING_HINT);
    return EXIT.unusable;
  }
}
