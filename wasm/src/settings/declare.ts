// A setting is declared once. Its check, its flag, its help and its place in a command follow.
import * as v from "valibot";
import type { Form } from "./forms.ts";

type Values = Record<string, unknown>;

interface Traits<Value> {
  /** Where it depends on nothing else. */
  default?: Value;
  /** In place of the key in kebab case. */
  flag?: string;
  /** Whether a settings file's value is dropped, given the flags' values and the file's, by key. */
  givesWay?: (flags: Values, stored: Values) => boolean;
  /** What its flag also sets in the same part, unless another flag does. */
  implies?: Values;
  /** An empty list turns a default off, and so differs from none. */
  emptyCounts?: boolean;
}

export interface Setting<Value = unknown> extends Traits<Value> {
  schema: v.GenericSchema<unknown, Value>;
  form: Form;
  help: string;
}

/** Each key of `Part` and no other, with a schema and a default of its type. */
export type Declared<Part> = { [Key in keyof Part]-?: Setting<Exclude<Part[Key], undefined>> };

/** The help need not list the choices or the default. */
export function setting<
  Schema extends v.GenericSchema,
  const Own extends Traits<unknown> = Traits<never>,
>(
  schema: Schema,
  form: Form,
  help = "",
  traits = {} as Own,
): { schema: Schema; form: Form; help: string } & NoInfer<Own> {
  return { schema, form, help, ...traits };
}

/** For `givesWay`: to the flag of any of these keys. */
export const toFlags =
  (...keys: string[]) =>
  (flags: Values) =>
    keys.some((key) => key in flags);

export const flagOf = (key: string, { flag }: Setting): string =>
  `--${flag ?? key.replace(/[A-Z]/g, "-$&").toLowerCase()}`;

/** For an object's schema, in which every setting may be absent. */
export function entriesOf<Part extends Record<string, Setting>>(part: Part) {
  const entries = Object.entries(part).map(([key, { schema }]) => [key, v.optional(schema)]);
  return Object.fromEntries(entries) as {
    [Key in keyof Part]: v.OptionalSchema<Part[Key]["schema"], undefined>;
  };
}

type Defaulted<Part> = {
  [Key in keyof Part]: Part[Key] extends { default: unknown } ? Key : never;
}[keyof Part];

export type WithDefaults<Given, Part> = Given &
  Required<Pick<Given, Defaulted<Part> & keyof Given>>;

export function withDefaults<Given extends object, Part extends Record<string, Setting>>(
  part: Part,
  given: Given | undefined,
) {
  const filled: Values = { ...given };
  for (const [key, own] of Object.entries(part)) {
    if ("default" in own) filled[key] ??= structuredClone(own.default);
  }
  return filled as WithDefaults<Given, Part>;
}
