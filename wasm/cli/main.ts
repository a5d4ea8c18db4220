#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command } from "commander";
import { type AnalysisDefinition, analyses } from "../src/index.ts";
import { addAnalysisCommand } from "./analysis.ts";
import { addApplyCommand } from "./apply.ts";
import { extendClassifyCommand } from "./classify.ts";
import { addHeadCommand } from "./head.ts";
import { addInfoCommand } from "./info.ts";
import { addMontagesCommand } from "./montages.ts";
import { addOperatorCommand } from "./operator.ts";
import { addReproduceCommand } from "./reproduce.ts";
import { addServeCommand } from "./serve.ts";
import { addSimulateCommand } from "./simulate.ts";
import { reportError } from "./terminal.ts";

const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };

const program = new Command("scalpfield")
  .description("The surface Laplacian of EEG and its relatives. For research and teaching only.")
  .version(version)
  .showHelpAfterError("(--help lists the commands and flags)");

addInfoCommand(program);
addApplyCommand(program);
addOperatorCommand(program);
for (const analysis of Object.values<AnalysisDefinition>(analyses)) {
  // apply streams a recording where the others write tables.
  if (analysis.name === "apply") continue;
  const command = addAnalysisCommand(program, analysis);
  if (analysis.name === "classify") extendClassifyCommand(command);
}
addHeadCommand(program);
addSimulateCommand(program);
addReproduceCommand(program);
addMontagesCommand(program);
addServeCommand(program);

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reportError(error);
  process.exit();
});

await program.parseAsync().catch(reportError);
