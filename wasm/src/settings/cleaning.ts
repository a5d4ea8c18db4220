import * as v from "valibot";
import { boolean, finite, oneOf, text, textList, wholeIn, wholeNumber } from "../validate.ts";
import { type Declared, setting, toFlags } from "./declare.ts";
import * as forms from "./forms.ts";

const artefacts = ["blink", "saccade", "heart", "muscle", "mains", "channel"] as const;
const targets = ["eyes", ...artefacts, "stretches"] as const;
const icaMethods = ["infomax", "orthogonal", "file"] as const;

/** What an independent component may be taken for. */
export type Artefact = (typeof artefacts)[number];

/** It adds `map` times its course to the channels, and its course is `filter` times the channels. */
export interface IcaComponent {
  /** From 1. */
  number: number;
  /** Of the variance, above 1 Hz and in the average reference. */
  share: number;
  /** What it was suggested to be. */
  kind?: Artefact;
  filter: number[];
  map: number[];
}

/** A decomposition, as it is stored. */
export interface Ica {
  version: 1;
  /** A digest of the recording that it was made for. */
  recording: string;
  method: (typeof icaMethods)[number];
  /** The channels of each filter and map. */
  labels: string[];
  /** How many components it has. A link lists only those that are removed. */
  count: number;
  components: IcaComponent[];
  /** Absent for a file's own. */
  fit?: { seed: number; frames: number; rank: number; iterations: number; converged: boolean };
}

/** Which artefacts are removed. A result's settings say what was found, so a rerun does the same. */
export interface CleaningSettings {
  /** What to find and remove unattended. `"eyes"` is blinks and saccades. */
  clean?: (typeof targets)[number][];
  /** The numbers of the components to remove. */
  remove?: number[];
  /** Without one that was made for the recording, `clean` makes another. */
  ica?: Ica;
  /** Picard for extended Infomax's solution (the default) or FastICA's, or an EEGLAB file's own. */
  icaMethod?: Ica["method"];
  /** By default, as many as the rank and the length allow. */
  icaComponents?: number;
  /** Default 1. */
  icaSeed?: number;
  /** The stretches that `clean` found, in seconds, and a digest of their recording. */
  found?: { version: 1; recording: string; spans: [from: number, to: number][] };
}

const version = v.literal(1, "must be 1: update Scalpfield to read a newer one");
const weights = v.custom<number[]>(
  (list) => Array.isArray(list) && list.every(Number.isFinite),
  "must be a list of finite numbers",
);
const componentNumber = wholeIn(1, 4096);

/** @internal */
export const icaSchema = v.pipe(
  v.strictObject({
    version,
    recording: text,
    method: oneOf(icaMethods),
    labels: textList,
    count: componentNumber,
    components: v.array(
      v.strictObject({
        number: componentNumber,
        share: finite,
        kind: v.optional(oneOf(artefacts)),
        filter: weights,
        map: weights,
      }),
    ),
    fit: v.optional(
      v.strictObject({
        ...{ seed: wholeNumber, frames: wholeNumber, rank: wholeNumber, iterations: wholeNumber },
        converged: boolean,
      }),
    ),
  }),
  v.check(
    ({ labels: { length }, components }) =>
      components.every(({ filter, map }) => filter.length === length && map.length === length),
    "must have a weight for each label in every filter and map",
  ),
);

type Values = Record<string, unknown>;
const asksAnother = (flags: Values, stored: Values) =>
  ["icaMethod", "icaComponents", "icaSeed"].some(
    (key) => key in flags && flags[key] !== stored[key],
  );

/** @internal */
export const cleaningPart = {
  clean: setting(
    v.array(oneOf(targets), "must be a list"),
    forms.names("eyes,..."),
    `find and remove these: ${targets.join(", ")}`,
    { givesWay: toFlags("remove") },
  ),
  remove: setting(
    v.array(componentNumber, "must be a list of numbers"),
    forms.form("1,2,...", forms.parseNumbers),
    "components to remove, as the ica command numbers them",
    {
      givesWay: (flags, stored) => "clean" in flags || "ica" in flags || asksAnother(flags, stored),
    },
  ),
  ica: setting(icaSchema, forms.file("ica"), "a decomposition, or a sidecar that holds one", {
    givesWay: asksAnother,
  }),
  icaMethod: setting(oneOf(icaMethods), forms.word(), "", { default: "infomax" }),
  icaComponents: setting(wholeIn(2, 256), forms.number(), "default: as many as the data bear"),
  icaSeed: setting(wholeNumber, forms.number(), "of the fit's start", { default: 1 }),
  found: setting(
    v.strictObject({ version, recording: text, spans: v.array(v.strictTuple([finite, finite])) }),
    forms.file("json"),
    "the stretches that an earlier cleaning found",
  ),
} satisfies Declared<CleaningSettings>;
