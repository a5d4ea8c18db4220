import type { Command } from "commander";

export function addMeasuresCommands(_program: Command): void {}
