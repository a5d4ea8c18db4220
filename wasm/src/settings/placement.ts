import * as v from "valibot";
import { finite, oneOf, positive, text, textList } from "../validate.ts";
import { type Declared, entriesOf, setting } from "./declare.ts";
import * as forms from "./forms.ts";

/** x to the right ear, y to the nose and z up, in millimetres. */
export type Position = [number, number, number];

/** A named point on the head. */
export interface Electrode {
  label: string;
  position: Position;
}

/** Electrode positions. A plain value that survives JSON. */
export interface Montage {
  name: string;
  electrodes: Electrode[];
  /** Those of `Nz`, `LPA` and `RPA` that are known. */
  fiducials?: Electrode[];
  /** Where the file's own 0, 0, 0 lies, if its fiducials moved it. Some presets measure from there. */
  origin?: Position;
  /** The unit and axes that were inferred, and what was left out. */
  warnings?: string[];
}

/** The head as a sphere, in millimetres. */
export interface Sphere {
  centre: Position;
  radius: number;
}

/** Which channel is where. Labels and sites are matched leniently: `t3` finds `EEG T7-REF`. */
export interface PlacementSettings {
  /** A built-in name or your own positions. By default the recording's own, or told by the labels. */
  montage?: string | Montage;
  /** From a channel's label to a site of the montage. An empty site leaves the channel out. */
  assign?: Record<string, string>;
  /** Channels to leave out of the fit and estimate from the rest. */
  bad?: string[];
  /** Whether the channels that the file marks as bad join them. Default `"use"`. */
  fileBad?: "use" | "ignore";
  /** Used instead of the fitted sphere. */
  sphere?: Sphere;
}

const MOST_ELECTRODES = 4096;

const coordinate = v.pipe(
  finite,
  v.check((value) => Math.abs(value) <= 1e6, "must be in millimetres"),
);
/** @internal */
export const position = v.strictTuple([coordinate, coordinate, coordinate], "must be [x, y, z]");

const electrodeList = v.pipe(
  v.array(
    v.object({ label: v.pipe(text, v.nonEmpty("must not be empty")), position }),
    "must be a list of {label, position}",
  ),
  v.maxLength(MOST_ELECTRODES, `must have at most ${MOST_ELECTRODES} entries`),
  v.check(
    (list) => new Set(list.map(({ label }) => label)).size === list.length,
    "must not have a label twice",
  ),
);

/** @internal */
export const montageSchema = v.strictObject(
  {
    name: v.optional(text, "custom"),
    electrodes: electrodeList,
    fiducials: v.optional(electrodeList),
    origin: v.optional(position),
    warnings: v.optional(textList),
  },
  "must be a montage's name or {name, electrodes}",
);

/** @internal Whether to follow what a file marks as bad. */
export const fileMarks = (help: string) =>
  setting(oneOf(["use", "ignore"]), forms.word("use|ignore"), help, { default: "use" });

/** @internal */
export const placementPart = {
  montage: setting(
    v.lazy((value) => (typeof value === "string" ? text : montageSchema)),
    { ...forms.word("name|file"), file: "montage" },
    "a built-in cap or an electrode file",
  ),
  assign: setting(
    v.record(text, text, "must map labels to sites"),
    forms.assignments,
    "place channels by hand",
  ),
  bad: setting(textList, forms.names("A,B"), "channels to estimate from the rest"),
  fileBad: fileMarks("the channels that the file marks as bad"),
  sphere: setting(
    v.strictObject({ centre: position, radius: positive }, "must be {centre, radius}"),
    forms.sphere,
    "in mm, in place of the fitted sphere",
  ),
} satisfies Declared<PlacementSettings>;

/** @internal */
export const placementEntries = entriesOf(placementPart);
