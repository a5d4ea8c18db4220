// Plain assignability will not do: it misses a dropped optional member, and it refuses a new
// error code or method name. So this walks both types, and asks the compiler only at the leaves.
import { SyntaxKind } from "typescript/ast";
import { SymbolFlags, TypeFlags } from "typescript/sync";
import { withCompiler } from "./compiler.mjs";

/** @import { Checker, Signature, Symbol as Declared, Type } from "typescript/sync" */
/**
 * Which way a value travels: the caller's is `given`, and the library's is `returned`. A type that
 * is only `named` could go either way, so it must just keep its members and choices.
 * @typedef {"given" | "returned" | "named"} Flow
 */

/** @type {Record<Flow, Flow>} */
const REVERSED = { given: "returned", returned: "given", named: "named" };
const NAMED = SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Class;
const CHOICE = TypeFlags.StringLiteral | TypeFlags.NumberLiteral;

/** @param {Declared | undefined} symbol */
const isBuiltIn = (symbol) => /\/lib\.[\w.]+\.d\.ts$/.test(symbol?.declarations[0]?.path ?? "");
/** @param {Declared} symbol */
const isOptional = (symbol) => (symbol.flags & SymbolFlags.Optional) !== 0;
/** @param {Type} type */
const alternativesOf = (type) => (type.isUnionType() ? type.getTypes() : [type]);
/** @param {string[][]} attempts */
const fewest = (attempts) => attempts.sort((a, b) => a.length - b.length)[0];
/** Members such as `Symbol.dispose` have a number in their name. @param {Type} type */
const membersOf = (type) =>
  new Map(type.getProperties().map((member) => [member.name.replace(/@\d+$/, ""), member]));

class Comparison {
  /** @type {Map<string, string[]>} */
  known = new Map();

  /** @param {Checker} checker */
  constructor(checker) {
    this.checker = checker;
  }

  /**
   * @param {Type} released
   * @param {Type} current
   * @param {Flow} flow
   * @param {string} path
   * @returns {string[]} what is lost
   */
  types(released, current, flow, path) {
    const [was, now] = [this.alternatives(released), this.alternatives(current)];
    const lostChoices = was
      .filter((type) => type.flags & CHOICE)
      .filter((type) => !now.some((other) => this.checker.isTypeAssignableTo(type, other)))
      .map((type) => `${path} has lost ${this.checker.typeToString(type)}`);
    const hadChoices = was.some((type) => type.flags & CHOICE);
    const isReturned = flow === "returned";
    const others = (isReturned ? now : was)
      .filter((type) => !(hadChoices && type.flags & CHOICE))
      .flatMap((type) => {
        const attempts = isReturned
          ? was.map((other) => this.pair(other, type, flow, path))
          : now.map((other) => this.pair(type, other, flow, path));
        const best = fewest(attempts.filter((lost) => lost !== undefined));
        if (best || flow === "named") return best ?? [];
        const verb = isReturned ? "may now be" : "no longer takes";
        return [`${path} ${verb} ${this.checker.typeToString(type)}`];
      });
    return [...lostChoices, ...others];
  }

  /** @param {Type} type */
  alternatives(type) {
    if (!(type.flags & TypeFlags.Instantiable) || type.isTemplateLiteralType()) {
      return alternativesOf(type);
    }
    const { checker } = this;
    return alternativesOf(checker.getBaseConstraintOfType(type) ?? checker.getUnknownType());
  }

  /**
   * @param {Type} was
   * @param {Type} now
   * @param {Flow} flow
   * @param {string} path
   * @returns {string[] | undefined} undefined if they are not the same kind of thing
   */
  pair(was, now, flow, path) {
    if (was.id === now.id) return [];
    const [from, to] = flow === "returned" ? [now, was] : [was, now];
    if (this.isOurs(was) && this.isOurs(now)) return this.objects(was, now, flow, path);
    if (this.isListOfChoices(was) && this.isListOfChoices(now)) {
      const [a, b] = [was.getNumberIndexType(), now.getNumberIndexType()];
      return a && b && this.types(a, b, flow, path);
    }
    if (!this.holdsAlike(from, to)) {
      return this.checker.isTypeAssignableTo(from, to) ? [] : undefined;
    }
    const [before, after] = [this.contents(was), this.contents(now)];
    const count = Math.max(before.length, after.length);
    const inner = was.getNumberIndexType() ? `${path}[]` : path;
    return Array.from({ length: count }).flatMap((_, i) => {
      const [a, b] = [before[i] ?? before[0], after[i] ?? after[0]];
      return a && b ? this.types(a, b, flow, inner) : [];
    });
  }

  /** An object or function whose shape the package declares. @param {Type} type */
  isOurs(type) {
    if (type.isIntersectionType()) return true;
    if (!type.isObjectType() || type.isTupleType()) return false;
    return type.isMappedType() || !isBuiltIn(type.getSymbol());
  }

  /** A constant such as `methods`, which grows with the choices. @param {Type} type */
  isListOfChoices(type) {
    const isConstant = type.isTupleType() && type.getTarget().readonly;
    return isConstant && this.contents(type).every(({ flags }) => flags & TypeFlags.StringLiteral);
  }

  /** @param {Type} type */
  contents(type) {
    return type.isTypeReference() ? this.checker.getTypeArguments(type) : [];
  }

  /**
   * Whether `from` is a container, such as an array or a promise, that can stand in for `to`.
   * @param {Type} from
   * @param {Type} to
   */
  holdsAlike(from, to) {
    if (!from.isTypeReference() || !to.isTypeReference()) return false;
    if (from.getTarget().id === to.getTarget().id) return true;
    if (from.isTupleType() && to.isTupleType()) {
      const [a, b] = [from.getTarget(), to.getTarget()];
      return String(a.elementFlags) === String(b.elementFlags) && (b.readonly || !a.readonly);
    }
    const lists = ["Array", "ReadonlyArray", "ArrayLike"];
    const kind = from.isTupleType()
      ? Number(from.getTarget().readonly)
      : lists.indexOf(from.getSymbol()?.name ?? "");
    return kind >= 0 && kind <= lists.indexOf(to.getSymbol()?.name ?? "");
  }

  /**
   * @param {Type} was
   * @param {Type} now
   * @param {Flow} asked
   * @param {string} path
   */
  objects(was, now, asked, path) {
    const symbol = was.getAliasSymbol() ?? was.getSymbol();
    const flags = symbol && !isBuiltIn(symbol) ? symbol.flags : 0;
    // Whichever way an instance travels, the library made it.
    const flow = flags & SymbolFlags.Class ? "returned" : asked;
    const name = symbol && flags & NAMED ? symbol.name : path;
    const key = `${was.id} ${now.id} ${flow}`;
    if (!this.known.has(key)) {
      this.known.set(key, []);
      this.known.set(key, [
        ...this.members(was, now, flow, name),
        ...this.overloads(was.getCallSignatures(), now.getCallSignatures(), flow, name),
        ...this.overloads(was.getConstructSignatures(), now.getConstructSignatures(), flow, name),
      ]);
    }
    return this.known.get(key);
  }

  /**
   * @param {Type} was
   * @param {Type} now
   * @param {Flow} flow
   * @param {string} path
   */
  members(was, now, flow, path) {
    const [before, after] = [membersOf(was), membersOf(now)];
    const typeOf = (/** @type {Declared} */ member) => this.checker.getTypeOfSymbol(member);
    const lost = [...before].flatMap(([name, member]) => {
      const kept = after.get(name);
      if (!kept) return [`${path}.${name} is gone`];
      if (isBuiltIn(member) && isBuiltIn(kept)) return [];
      if (flow === "given" && isOptional(member) && !isOptional(kept)) {
        return [`${path}.${name} is now required`];
      }
      return this.types(typeOf(member), typeOf(kept), flow, `${path}.${name}`);
    });
    for (const [name, member] of flow === "given" ? after : []) {
      if (!before.has(name) && !isOptional(member)) lost.push(`${path}.${name} is now required`);
    }
    const [values, keptValues] = [was.getStringIndexType(), now.getStringIndexType()];
    if (!values) return lost;
    if (!keptValues) return [...lost, `${path} no longer has any key`];
    return [...lost, ...this.types(values, keptValues, flow, `${path}[]`)];
  }

  /**
   * @param {readonly Signature[]} before
   * @param {readonly Signature[]} after
   * @param {Flow} flow
   * @param {string} path
   */
  overloads(before, after, flow, path) {
    return before.flatMap(
      (was) =>
        fewest(after.map((now) => this.signatures(was, now, flow, path))) ?? [
          `${path} can no longer be called`,
        ],
    );
  }

  /**
   * @param {Signature} was
   * @param {Signature} now
   * @param {Flow} flow
   * @param {string} path
   */
  signatures(was, now, flow, path) {
    const [before, after] = [was.getParameters(), now.getParameters()];
    const typeOf = (/** @type {Declared} */ parameter) => this.checker.getTypeOfSymbol(parameter);
    const lost = before.flatMap((parameter, i) => {
      const [where, kept] = [`${path}(${parameter.name})`, after[i]];
      if (!kept) return [`${where} is gone`];
      return this.types(typeOf(parameter), typeOf(kept), REVERSED[flow], where);
    });
    for (const parameter of flow === "returned" ? after.slice(before.length) : []) {
      let needed = true;
      parameter.valueDeclaration?.resolve()?.forEachChild(({ kind }) => {
        if (kind === SyntaxKind.QuestionToken || kind === SyntaxKind.DotDotDotToken) needed = false;
      });
      if (needed) lost.push(`${path}(${parameter.name}) is now required`);
    }
    if (was.getReturnType().flags & TypeFlags.Void) return lost;
    return [...lost, ...this.types(was.getReturnType(), now.getReturnType(), flow, `${path}()`)];
  }

  /**
   * @param {Declared} was
   * @param {Declared | undefined} now
   */
  exports(was, now) {
    const { checker } = this;
    if (!now) return [`the export ${was.name} is gone`];
    const target = (/** @type {Declared} */ symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const [a, b] = [target(was), target(now)];
    const lost = [];
    if (a.flags & SymbolFlags.Value) {
      const [before, after] = [checker.getTypeOfSymbol(a), checker.getTypeOfSymbol(b)];
      lost.push(...this.types(before, after, "returned", was.name));
    }
    if (a.flags & SymbolFlags.Type) {
      if (!(b.flags & SymbolFlags.Type)) return [`the type ${was.name} is gone`];
      const before = checker.getDeclaredTypeOfSymbol(a);
      lost.push(...this.types(before, checker.getDeclaredTypeOfSymbol(b), "named", was.name));
    }
    return lost;
  }
}

/**
 * @param {string} report the rollup of the released declarations
 * @param {Record<string, string>} entries today's declaration files, by their namespace in it
 * @returns {string[]} what today's types have lost or narrowed
 */
export function compareTypes(report, entries) {
  return withCompiler([report, ...Object.values(entries)], (checker, moduleOf) => {
    const comparison = new Comparison(checker);
    return checker.getExportsOfModule(moduleOf(report)).flatMap((namespace) => {
      const file = entries[namespace.name];
      if (!file) return [`the types of ${namespace.name} are gone`];
      const current = checker.getExportsOfModule(moduleOf(file));
      return checker.getExportsOfModule(namespace).flatMap((was) =>
        comparison.exports(
          was,
          current.find(({ name }) => name === was.name),
        ),
      );
    });
  });
}
