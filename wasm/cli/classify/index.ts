import type { Command } from "commander";

export function addClassifyCommands(_program: Command): void {}
