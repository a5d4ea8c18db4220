// Checks for the parts of a link, which views use for their own choices too.
import * as v from "valibot";
import { errorOf } from "../engine/failure.ts";

export const within = (low: number, high: number) =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high));
export const finite = within(-1e30, 1e30);
export const positive = within(1e-30, 1e30);
export const pair = v.strictTuple([finite, finite]);
export const words = v.pipe(v.string(), v.maxLength(2000));
export const camera = v.strictObject({
  azimuth: within(-360, 360),
  elevation: within(-90, 90),
  zoom: within(0.1, 10),
});

export const listOf = <Item extends v.GenericSchema>(item: Item, most: number, least = 0) =>
  v.pipe(v.array(item), v.minLength(least), v.maxLength(most));

/** Checks a part of a link, which messages call `name`. */
export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  name: string,
): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, value, { abortEarly: true });
  if (success) return output;
  const [issue] = issues;
  const path = [name, v.getDotPath(issue)].filter(Boolean).join(".").slice(0, 80) || "content";
  const message =
    issue.expected === "never"
      ? `Its ${path} is not known. If a newer Scalpfield made the link, reload the page to update.`
      : `Its ${path} is not valid (${issue.message.slice(0, 160)}). Ask the sender for a new link.`;
  throw errorOf({ code: "invalid-settings", message });
}
