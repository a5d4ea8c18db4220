import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { missingFile } from "../src/error.ts";
import {
  type Comparison,
  type Reproduction,
  type ReproductionData,
  reproduce,
} from "../src/index.ts";
import { formatRows } from "../src/measures/text/wording.ts";

const HOW_TO_GIVE = "Name their folder with --data or SCALPFIELD_DATA.";

/** Looks in the folder, in the usual folders below it, and beside a file. */
function findSample(place: string): ReproductionData["eeglab"] {
  const beside = /\.(set|fdt|locs)$/i.test(place) ? dirname(place) : place;
  return [".", "eeglab", "sample_data"]
    .map((folder) => ({
      recording: join(beside, folder, "eeglab_data.set"),
      montage: join(beside, folder, "eeglab_chan32.locs"),
    }))
    .find(({ recording, montage }) => existsSync(recording) && existsSync(montage));
}

function formatRow({ name, printed = "", ours, agrees }: Comparison): string[] {
  const digits = Number(ours.toPrecision(6));
  const number = digits !== 0 && Math.abs(digits) < 1e-3 ? digits.toExponential() : `${digits}`;
  return [name, printed, number, agrees === undefined ? "" : agrees ? "agrees" : "DIFFERS"];
}

function formatResult({ name, paper, title, comparisons, notes, skipped }: Reproduction): string {
  const heading = `${name}: ${title}. ${paper}`;
  if (skipped) return `${heading}\n  Skipped. ${skipped} ${HOW_TO_GIVE}`;
  const rows = [["", "Published", "Ours", ""], ...comparisons.map(formatRow)];
  const lines = formatRows(rows).split("\n");
  return [heading, ...[...lines, ...notes].map((line) => `  ${line}`.trimEnd())].join("\n");
}

async function run(name: string | undefined, flags: { data?: string; json?: boolean }) {
  const place = flags.data ?? process.env.SCALPFIELD_DATA;
  const eeglab = place ? findSample(place) : undefined;
  if (flags.data !== undefined && !eeglab) {
    throw missingFile(
      `${flags.data} has no eeglab_data.set with eeglab_chan32.locs. Give EEGLAB's sample_data folder.`,
    );
  }
  const results = await reproduce(name, { eeglab });
  if (results.every(({ skipped }) => skipped)) {
    throw missingFile(`Cannot reproduce ${name}. ${results[0]?.skipped} ${HOW_TO_GIVE}`);
  }
  console.log(flags.json ? JSON.stringify({ results }) : results.map(formatResult).join("\n\n"));
}

export function addReproduceCommand(program: Command): void {
  program
    .command("reproduce")
    .description("recompute published figures and tables, and print them beside ours")
    .argument("[name]", "one of them, such as review-figure-7, or a paper's: review, kramer")
    .option("--data <folder>", "where EEGLAB's sample data is (default: SCALPFIELD_DATA)")
    .option("--json", "print JSON, which also holds each figure's curves")
    .action(run);
}
