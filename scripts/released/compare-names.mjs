/**
 * A flag or an argument, and the commands that have it.
 * @typedef {object} Parameter
 * @property {string} name
 * @property {string} [takes] `<value>`, `[value]` if it may be left out, with `...` for several
 * @property {boolean} [required]
 * @property {string[]} [choices] those that the parser enforces
 * @property {string[]} [listed] the choices in its help
 * @property {string[]} commands
 */

/**
 * @typedef {object} Names
 * @property {string[]} entries
 * @property {string[]} values
 * @property {string[]} attributes
 * @property {string[]} commands
 * @property {Parameter[]} parameters
 */

const LISTS = /** @type {const} */ ([
  ["entries", "entry"],
  ["values", "export"],
  ["attributes", "attribute"],
  ["commands", "command"],
]);

/**
 * @param {Parameter | undefined} was
 * @param {Parameter | undefined} now
 */
function changesOf(was, now) {
  if (!now) return ["is gone"];
  const changes = now.required && !was?.required ? ["is now required"] : [];
  if (!was) return changes;
  // A flag that starts to take a value, or several, swallows the file name that follows it.
  const takesMoreFiles = !was.name.startsWith("-") && now.takes === "<value...>";
  const valueIsOptional = was.takes?.replace("<", "[").replace(">", "]") === now.takes;
  if (was.takes !== now.takes && !takesMoreFiles && !valueIsOptional) {
    changes.push(`took ${was.takes ?? "no value"} and now takes ${now.takes ?? "no value"}`);
  }
  const [before, after] = [was.choices ?? was.listed, now.choices ?? now.listed];
  if (!before && now.choices) changes.push(`now takes only ${now.choices.join(", ")}`);
  const lost = before?.filter((choice) => after && !after.includes(choice)) ?? [];
  return [...changes, ...lost.map((choice) => `has lost "${choice}"`)];
}

/**
 * @param {Names} released
 * @param {Names} current
 * @returns {string[]} what is lost or narrowed
 */
export function compareNames(released, current) {
  const lost = LISTS.flatMap(([list, noun]) =>
    released[list]
      .filter((name) => !current[list].includes(name))
      .map((name) => `the ${noun} ${name} is gone`),
  );
  for (const command of released.commands.filter((name) => current.commands.includes(name))) {
    const parametersOf = (/** @type {Names} */ { parameters }) =>
      new Map(
        parameters.filter((one) => one.commands.includes(command)).map((one) => [one.name, one]),
      );
    const [before, after] = [parametersOf(released), parametersOf(current)];
    for (const name of new Set([...before.keys(), ...after.keys()])) {
      const changes = changesOf(before.get(name), after.get(name));
      lost.push(...changes.map((change) => `${command}: ${name} ${change}`));
    }
  }
  return lost;
}
