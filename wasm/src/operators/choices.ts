import * as v from "valibot";
import { invalidSettings } from "../error.ts";
import {
  type CorticalEstimate,
  estimates,
  type Method,
  methods,
  type OperatorSettings,
  operatorEntries,
  type Preset,
  presets,
  type Quantity,
  quantities,
  type Surface,
  surfaces,
} from "../settings/operator.ts";
import { validate } from "../validate.ts";

type Key = keyof OperatorSettings;

/** What an interface may offer, given the settings so far. */
export interface OperatorChoices {
  /** The method in force, whether named or implied. */
  method: Method;
  /** The methods that give the chosen quantity. */
  methods: Method[];
  /** The quantities that the method in force gives. */
  quantities: Quantity[];
  /** The settings that apply. `lambda` and `df` exclude each other. */
  keys: (keyof OperatorSettings)[];
  /** The values that the setting of each name may take; none where it does not apply. */
  orders: number[];
  presets: Preset[];
  surfaces: Surface[];
  estimates: CorticalEstimate[];
}

const DEFAULT_METHOD: Method = "auto";

const methodKeys: Record<Method, Key[]> = {
  auto: ["lambda", "df", "radius"],
  head: ["lambda", "df", "radius"],
  spherical: ["order", "terms", "lambda", "df", "radius"],
  "thin-plate": ["order", "surface", "scalp", "lambda", "df", "radius"],
  "new-orleans": ["omega", "surface", "scalp", "lambda", "df", "radius"],
  gaussian: ["spread", "lambda", "df", "radius"],
  hjorth: ["step", "radius"],
  grid: ["step"],
};

const isSpline = (method: Method) => methodKeys[method].includes("lambda");
const gives = (method: Method, quantity: Quantity) =>
  isSpline(method) || (quantity !== "field" && quantity !== "smoothed");
const takesPreset = ({ quantity = "csd" }: OperatorSettings) =>
  quantity === "csd" || quantity === "laplacian";
const givenKeys = (settings: OperatorSettings) =>
  (Object.keys(settings) as Key[]).filter((key) => settings[key] !== undefined);

/** @internal */
export function methodOf(settings: OperatorSettings): Method {
  const { method, fit, preset, order, terms, surface, scalp } = settings;
  if (method ?? fit) return method ?? fit?.method ?? DEFAULT_METHOD;
  if (surface ?? scalp) return "thin-plate";
  if ((preset ?? order ?? terms) !== undefined) return "spherical";
  return settings.quantity === "potential" ? "spherical" : DEFAULT_METHOD;
}

function splineKeys(settings: OperatorSettings, method: Method): Key[] {
  if (settings.fit?.method === method) return ["fit"];
  const offersPreset = method === "spherical" && takesPreset(settings);
  if (offersPreset && settings.preset) {
    const sized = settings.preset === "mne" || settings.preset === "fieldtrip";
    return sized ? ["preset", "radius"] : ["preset"];
  }
  const meshless = settings.surface !== undefined && settings.surface !== "scalp";
  const keys = methodKeys[method].filter((key) => key !== "scalp" || !meshless);
  return offersPreset ? [...keys, "preset"] : keys;
}

function quantityKeys({ quantity, estimate }: OperatorSettings): Key[] {
  if (quantity === "normal-field") return ["anisotropy"];
  if (quantity !== "cortical") return [];
  return ["estimate", "layers", estimate === "exact" ? "damping" : "electrodeLayers"];
}

/** The valid choices beside `settings`, which need not be valid themselves. */
export function operatorChoices(settings: OperatorSettings = {}): OperatorChoices {
  const { quantity = "csd" } = settings;
  const method = methodOf(settings);
  const keys: Key[] = ["quantity", "method", "reference", "addReference"];
  keys.push(...splineKeys(settings, method), ...quantityKeys(settings));
  const offer = <T>(key: Key, values: readonly T[]) => (keys.includes(key) ? [...values] : []);
  const twice =
    quantity === "biharmonic" || (quantity === "cortical" && settings.estimate === "taylor-2");
  const isSeries = ["auto", "head", "spherical", "gaussian"].includes(method);
  const usable = (estimate: CorticalEstimate) =>
    estimate === "exact" ? isSeries : estimate !== "nunez" || settings.layers !== "ecog";
  return {
    method,
    methods: methods.filter((other) => gives(other, quantity)),
    quantities: quantities.filter((other) => gives(method, other)),
    keys,
    orders: offer("order", method === "spherical" && !twice ? [2, 3, 4, 5, 6] : [3, 4, 5, 6]),
    presets: offer("preset", presets),
    surfaces: offer("surface", surfaces),
    estimates: offer("estimate", estimates.filter(usable)),
  };
}

function whyUnused(key: Key, settings: OperatorSettings, method: Method): string {
  const { fit, preset, quantity = "csd", estimate = "taylor-1", surface } = settings;
  if (key === "fit") return `the saved fit is of the ${fit?.method} method, not ${method}`;
  if (key === "preset" && !takesPreset(settings)) return "presets give only csd and laplacian";
  if (key === "anisotropy") return `it belongs to the normal-field, not to ${quantity}`;
  if (["estimate", "layers", "electrodeLayers", "damping"].includes(key)) {
    return quantity === "cortical"
      ? `the ${estimate} estimate does not take it`
      : `it belongs to the cortical potential, not to ${quantity}`;
  }
  if (fit) return "the saved fit decides the spline";
  if (!methodKeys[method].includes(key)) {
    const takers = methods.filter((other) => methodKeys[other].includes(key)).join(", ");
    return `the ${method} method does not take it (it is for ${takers || "spherical"})`;
  }
  return key === "scalp" ? `the surface is the ${surface}` : `the ${preset} preset decides it`;
}

/** The first setting that cannot stand with the others, and why. */
function findConflict(settings: OperatorSettings): { key: Key; cause: string } | undefined {
  const { method, keys, orders, ...choices } = operatorChoices(settings);
  const { quantity = "csd", order, estimate, step = 1 } = settings;
  if (!gives(method, quantity)) {
    return { key: "method", cause: `${quantity} needs a spline, which ${method} is not` };
  }
  // These two are looked at first, as they are why other keys would not apply.
  const unused = (["fit", "preset", ...givenKeys(settings)] as Key[]).find(
    (key) => settings[key] !== undefined && !keys.includes(key),
  );
  if (unused) return { key: unused, cause: whyUnused(unused, settings, method) };
  if (settings.lambda !== undefined && settings.df !== undefined) {
    return { key: "df", cause: "lambda already sets the smoothing" };
  }
  if (order !== undefined && !orders.includes(order)) {
    return { key: "order", cause: `${quantity} by the ${method} method needs order 3 or above` };
  }
  if (estimate !== undefined && !choices.estimates.includes(estimate)) {
    const need = estimate === "nunez" ? "a skull" : "the auto, head, spherical or gaussian method";
    return { key: "estimate", cause: `the ${estimate} estimate needs ${need}` };
  }
  if (method === "hjorth" && step > 2) {
    return { key: "step", cause: "hjorth takes 1 (small) or 2 (large)" };
  }
  return undefined;
}

/** @internal Throws if well-formed settings contradict each other. */
export function checkOperatorSettings(settings: OperatorSettings): void {
  const conflict = findConflict(settings);
  if (!conflict) return;
  throw invalidSettings(
    `The setting ${conflict.key} does not apply: ${conflict.cause}. Change it or leave it out.`,
    conflict.key,
  );
}

const settingsSchema = v.object({ operator: v.strictObject(operatorEntries, "must be an object") });

/** @internal A checked copy. */
export function parseOperatorSettings(settings: unknown): OperatorSettings {
  const { operator } = validate(
    settingsSchema,
    { operator: settings },
    "settings",
    "invalid-settings",
  );
  checkOperatorSettings(operator);
  return operator;
}

/** `settings` without the keys that no longer apply: for after a change of method or quantity. */
export function pruneOperatorSettings(settings: OperatorSettings): OperatorSettings {
  const pruned = { ...settings };
  for (let conflict = findConflict(pruned); conflict; conflict = findConflict(pruned)) {
    delete pruned[conflict.key];
  }
  return pruned;
}

/** Whether `buildOperator` would use the data's moments, so that they are worth measuring. */
export function needsMoments(settings: OperatorSettings = {}): boolean {
  const method = methodOf(settings);
  if (settings.fit || settings.preset || !isSpline(method)) return false;
  if (method === "auto" || settings.lambda === "gcv") return true;
  if (method === "head") return false;
  return (settings.lambda ?? settings.df) === undefined && settings.quantity !== "potential";
}
