import type { Command } from "commander";
import { listMontages } from "../src/index.ts";
import { formatRows } from "../src/measures/text/wording.ts";
import { print, printJson } from "./terminal.ts";

export function addMontagesCommand(program: Command): void {
  program
    .command("montages")
    .description("list the built-in caps")
    .option("--json", "print JSON")
    .action(async (options: { json?: boolean }) => {
      const montages = await listMontages();
      if (options.json) return printJson(montages);
      print(
        formatRows(montages.map(({ name, count, description }) => [name, `${count}`, description])),
      );
    });
}
