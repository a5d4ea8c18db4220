import type { Command } from "commander";

export function addAnatomyCommands(_program: Command): void {}
