import * as v from "valibot";
import {
  finite,
  notNegative,
  oneOf,
  positive,
  text,
  textList,
  wholeIn,
  wholeNumber,
} from "../validate.ts";
import { type Declared, entriesOf, setting } from "./declare.ts";
import * as forms from "./forms.ts";

/** An event from a table. Its times are in seconds. */
export interface ListedEvent {
  onset: number;
  duration: number;
  label: string;
  fields?: Record<string, string>;
}

/** The units that `unit` can state. The last four mark data that is already transformed. */
export const readingUnits = ["uV", "mV", "V", "nV", "uV/cm2", "V/m2", "uV/rad2", "uA/m3"] as const;

/** The devices whose tables have no header, by the names that `board` takes. */
export const boards = [
  "cyton",
  "cyton-daisy",
  "ganglion",
  "unicorn",
  "muse",
  "crown",
  "notion-1",
  "notion-2",
  "brainbit",
  "synthetic",
] as const;

/** Answers to what a file does not say. An ordinary file needs none of them. */
export interface ReadingSettings {
  /** New labels in the file's order, for all the channels or for the EEG channels alone. */
  labels?: string[];
  /** In Hz. It overrules a text table; other files keep the rate that they state. */
  rate?: number;
  /** The unit of a text table's values, and of channels whose own is blank or implausible. */
  unit?: (typeof readingUnits)[number];
  /** Whether a text table has its channels in columns or in rows. */
  orientation?: "columns" | "rows";
  /** The columns (or rows) that are channels: names, numbers from 1, or ranges such as `"2-9"`. */
  columns?: (string | number)[];
  /** The device that a table without a header, such as BrainFlow's, was recorded with. */
  board?: (typeof boards)[number];
  /** The decimal mark of a text table, where `1,234` could be read either way. */
  decimal?: "point" | "comma";
  /** The unit of a text table's time column. */
  timeUnit?: "s" | "ms" | "us" | "ns";
  /** The bits of a trigger code that count, such as 255 for the lower eight lines. */
  triggerMask?: number;
  /** More events, as `loadEvents` reads them. */
  eventTable?: ListedEvent[];
}

const column = v.union(
  [text, v.pipe(wholeNumber, v.minValue(1))],
  "must be a column's name, or its number from 1",
);

const unit = forms.form("unit", (name) =>
  name.replace(/[µμ]/, "u").replace("²", "2").replace("³", "3"),
);

/** @internal */
export const readingPart = {
  labels: setting(textList, forms.namesInOrder, "the channels' names, in the file's order"),
  rate: setting(positive, forms.number("Hz"), "a table's sampling rate"),
  unit: setting(oneOf(readingUnits), unit),
  orientation: setting(oneOf(["columns", "rows"]), forms.word("way"), "of a table's channels"),
  columns: setting(
    v.array(column, "must be a list of names or numbers"),
    forms.names("A,B,2-9"),
    "which of a table's columns are channels",
  ),
  board: setting(oneOf(boards), forms.word(), "the device, for a table without a header"),
  decimal: setting(oneOf(["point", "comma"]), forms.word("mark")),
  timeUnit: setting(oneOf(["s", "ms", "us", "ns"]), forms.word("unit"), "of a table's time column"),
  triggerMask: setting(
    wholeIn(1, 2 ** 32 - 1),
    forms.number("bits"),
    "the bits of a trigger code that count, such as 255 or 0xff",
  ),
  eventTable: setting(
    v.array(
      v.strictObject({
        onset: finite,
        duration: notNegative,
        label: text,
        fields: v.optional(v.record(text, text)),
      }),
    ),
    forms.file("events"),
    "a table of events with onset, trial_type and any other columns",
  ),
} satisfies Declared<ReadingSettings>;

/** @internal */
export const readingEntries = entriesOf(readingPart);
