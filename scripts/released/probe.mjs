// Prints, as JSON, the names that the built package in a folder offers when it runs. It is a
// program of its own, because it stands in for the argument parser and the page.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** @import { Argument, Command, Option } from "commander" */
/** @import { Names, Parameter } from "./compare-names.mjs" */

const folder = process.argv[2] ?? ".";
const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const load = (/** @type {string} */ path) => import(pathToFileURL(join(folder, path)).href);

/** Most choices are checked with the settings, and the parser only lists them, as `a | b`. */
const LISTED = /[\w/-]+(?: \| [\w/-]+)+/;

/** @param {Option} option */
function describeFlag({ required, optional, variadic, mandatory, argChoices, description }) {
  const value = variadic ? "value..." : "value";
  const takes = required ? `<${value}>` : optional ? `[${value}]` : undefined;
  const listed = LISTED.exec(description.replaceAll(" (default)", ""))?.[0].split(" | ");
  return { takes, required: mandatory || undefined, choices: argChoices, listed };
}

/** @param {Argument} argument */
function describeArgument({ required, variadic, argChoices }) {
  const takes = variadic ? "<value...>" : "<value>";
  return { takes, required: required || undefined, choices: argChoices };
}

/**
 * @param {Command} command
 * @returns {[command: string, parameters: Omit<Parameter, "commands">[]][]}
 */
function describeCommands(command, prefix = "") {
  const path = prefix + command.name();
  const parameters = [
    ...command.registeredArguments.map((argument, i) => ({
      name: `argument ${i + 1}`,
      ...describeArgument(argument),
    })),
    ...command.options.flatMap((option) =>
      [option.long, option.short].flatMap((name) =>
        name ? { name, ...describeFlag(option) } : [],
      ),
    ),
  ];
  const below = command.commands.flatMap((one) =>
    describeCommands(one, command.parent ? `${path} ` : ""),
  );
  return [[path, parameters], ...below];
}

/** @type {ReturnType<typeof describeCommands>} */
let commands = [];
const commander = createRequire(join(folder, "package.json"))("commander");
commander.Command.prototype.parseAsync = async function () {
  commands = describeCommands(this);
};
await load(manifest.bin.scalpfield);

/** Commands share most flags, so each is listed once. @type {Map<string, Parameter>} */
const parameters = new Map();
for (const [command, own] of commands) {
  for (const parameter of own) {
    const key = JSON.stringify(parameter);
    const others = parameters.get(key)?.commands ?? [];
    parameters.set(key, { ...parameter, commands: [...others, command] });
  }
}

const values = Object.keys(await load(manifest.exports["."].default));

/** @type {string[]} */
const attributes = [];
Object.assign(globalThis, {
  HTMLElement: class {},
  customElements: {
    get: () => undefined,
    define: (/** @type {string} */ tag, /** @type {{observedAttributes: string[]}} */ element) =>
      attributes.push(...element.observedAttributes.map((name) => `<${tag} ${name}>`)),
  },
});
await load(manifest.exports["./scalp-map"].default);

/** @type {Names} */
const names = {
  entries: Object.keys(manifest.exports),
  values,
  attributes,
  commands: commands.map(([name]) => name),
  parameters: [...parameters.values()].sort((a, b) => a.name.localeCompare(b.name, "en")),
};
console.log(JSON.stringify(names));
