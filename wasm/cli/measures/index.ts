import type { Command } from "commander";
import { addCheckCommand } from "./check.ts";
import { addErpCommand } from "./erp.ts";
import { addSpectraCommand } from "./spectra.ts";

export function addMeasuresCommands(program: Command): void {
  addCheckCommand(program);
  addErpCommand(program);
  addSpectraCommand(program);
}
