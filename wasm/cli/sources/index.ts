import type { Command } from "commander";
import { beamformCommand } from "./beamform.ts";
import { addSourceCommand } from "./command.ts";
import { componentsCommand } from "./components.ts";
import { dipolesCommand } from "./dipoles.ts";

export function addSourcesCommands(program: Command): void {
  addSourceCommand(program, componentsCommand);
  addSourceCommand(program, dipolesCommand);
  addSourceCommand(program, beamformCommand);
}
