// Rolls the package's declaration files into one, with only what its entries reach and no comments.
import { relative } from "node:path";
import { SyntaxKind } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import { withCompiler } from "./compiler.mjs";

/** @import { Node } from "typescript/ast" */
/** @import { Checker, Symbol as Declared } from "typescript/sync" */

/** @param {Node} node */
const statementOf = (node) =>
  node.kind === SyntaxKind.VariableDeclaration ? node.parent.parent : node;

class Rollup {
  /** @type {Map<number, string>} */
  names = new Map();
  /** @type {Set<string>} */
  imports = new Set();
  /** @type {[name: string, text: string][]} */
  statements = [];

  /**
   * @param {Checker} checker
   * @param {string} folder
   */
  constructor(checker, folder) {
    this.checker = checker;
    this.folder = folder;
  }

  /** @param {Node} node */
  isOurs(node) {
    return !/^\.\.|^node_modules/.test(relative(this.folder, node.getSourceFile().fileName));
  }

  /**
   * @param {Declared} used
   * @returns {string | undefined} its name in the rollup, if it is a top-level declaration of ours
   */
  include(used) {
    const isAlias = (used.flags & SymbolFlags.Alias) !== 0;
    const symbol = isAlias ? this.checker.getAliasedSymbol(used) : used;
    if (this.names.has(symbol.id)) return this.names.get(symbol.id);
    const statements = symbol.declarations
      .flatMap((handle) => handle.resolve() ?? [])
      .map(statementOf)
      .filter((node) => node.parent?.kind === SyntaxKind.SourceFile && this.isOurs(node));
    if (statements.length === 0) {
      if (isAlias) this.keepImport(used);
      return undefined;
    }
    let name = symbol.name;
    while ([...this.names.values()].includes(name)) name += "_";
    this.names.set(symbol.id, name);
    for (const statement of statements) this.statements.push([name, this.print(statement)]);
    return name;
  }

  /** @param {Declared} alias */
  keepImport(alias) {
    /** @type {Node | undefined} */
    let node = alias.declarations[0]?.resolve();
    while (node && node.kind !== SyntaxKind.ImportDeclaration) node = node.parent;
    if (node && this.isOurs(node)) this.imports.add(node.getText());
  }

  /** @param {Node} statement */
  print(statement) {
    const { text } = statement.getSourceFile();
    let printed = "";
    let at = statement.getStart();
    /** @param {Node} node */
    const visit = (node) => {
      if (node.kind !== SyntaxKind.Identifier) return void node.forEachChild(visit);
      const symbol = this.checker.getSymbolAtLocation(node);
      const name = symbol && this.include(symbol);
      if (!name) return;
      printed += text.slice(at, node.getStart()).replace(/import\("\.[^"]*"\)\.$/, "") + name;
      at = node.end;
    };
    visit(statement);
    return (printed + text.slice(at, statement.end))
      .replace(/\/\*\*.*?\*\/\s*/gs, "")
      .replace(/^export /, "");
  }
}

/**
 * @param {string} folder the package
 * @param {Record<string, string>} entries declaration files, by the namespace that each becomes
 */
export function rollUpDeclarations(folder, entries) {
  return withCompiler(Object.values(entries), (checker, moduleOf) => {
    const rollup = new Rollup(checker, folder);
    const namespaces = Object.entries(entries).map(([namespace, file]) => {
      const lines = checker.getExportsOfModule(moduleOf(file)).map((symbol) => {
        const name = rollup.include(symbol);
        return `    export { ${name === symbol.name ? name : `${name} as ${symbol.name}`} };`;
      });
      return [`export declare namespace ${namespace} {`, ...lines.sort(), "}"].join("\n");
    });
    const statements = rollup.statements.sort(([a], [b]) => a.localeCompare(b, "en"));
    return [
      "// The released types. `npm run released -- --write` writes this file.",
      ...rollup.imports,
      ...namespaces,
      ...statements.map(([, text]) => text),
      "export {};\n",
    ].join("\n");
  });
}
