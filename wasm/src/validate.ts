import * as v from "valibot";
import { type ErrorCode, ScalpfieldError } from "./error.ts";

export const finite = v.pipe(v.number("must be a number"), v.finite("must be a finite number"));
export const positive = v.pipe(finite, v.gtValue(0, "must be above 0"));
export const notNegative = v.pipe(finite, v.minValue(0, "must not be negative"));
export const wholeNumber = v.pipe(notNegative, v.safeInteger("must be a whole number"));
export const text = v.string("must be text");
export const textList = v.array(text, "must be a list of text");

export const boolean = v.boolean("must be true or false");

const within = (low: number, high: number) =>
  v.check((value: number) => value >= low && value <= high, `must be from ${low} to ${high}`);
export const numberIn = (low: number, high: number) => v.pipe(finite, within(low, high));
export const wholeIn = (low: number, high: number) => v.pipe(wholeNumber, within(low, high));

/** One of `choices`, which the message lists. */
export function oneOf<const Choices extends readonly string[]>(choices: Choices) {
  return v.picklist(choices, `must be one of ${choices.join(", ")}`);
}

/** An array or a typed array of numbers. */
export const numberList = v.custom<ArrayLike<number>>(
  (value) =>
    (ArrayBuffer.isView(value) && "length" in value && !/^Big/.test(value.constructor.name)) ||
    (Array.isArray(value) && value.every((item) => typeof item === "number")),
  "must be an array or a typed array of numbers",
);

function describeIssue(issue: v.BaseIssue<unknown>, name: string): string {
  const path = [name, v.getDotPath(issue)].filter(Boolean).join(".");
  if (issue.type === "strict_object" && issue.expected === "never") {
    return `${path} is not known. Check its spelling, or update Scalpfield if a newer version wrote it.`;
  }
  if (issue.input === undefined) return `${path} is missing.`;
  const received = issue.received.slice(0, 80);
  return /^Invalid /.test(issue.message)
    ? `${path} is ${received}, but must be ${issue.expected ?? "something else"}.`
    : `${path} is ${received}, but ${issue.message}.`;
}

/** Checks `value`, which messages call `name`, and returns a copy in the schema's shape. */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  name: string,
  code: ErrorCode = "invalid-argument",
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const keys = issue.path?.map((item) => item.key).filter((key) => typeof key === "string") ?? [];
  const setting = name === "settings" ? keys[1] : keys[0];
  throw new ScalpfieldError(code, describeIssue(issue, name), {
    setting: code === "invalid-settings" ? setting : undefined,
  });
}
