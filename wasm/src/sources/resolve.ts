// What each source method reads of the settings, and what it takes where they are silent.
import { withDefaults } from "../settings/declare.ts";
import { modelOf } from "../settings/head.ts";
import {
  commonParts,
  parseSettings,
  pickSettings,
  pinMethod,
  type Settings,
} from "../settings/index.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import { sourcesPart } from "../settings/sources.ts";

const shared = ["span", "condition", "electrodes", "gridLaplacian"] as const;
const inHead = { ...commonParts, erp: true, head: true } as const;

/** @internal */
export const sourceParts = {
  components: { ...commonParts, erp: true, sources: [...shared, "components", "rotation"] },
  dipoles: { ...inHead, sources: [...shared, "dipoles", "at", "moving", "noise", "weighting"] },
  beamform: {
    ...inHead,
    sources: [...shared, "peaks", "space", "spacing", "direction", "index", "loading", "noise"],
  },
} as const;

/** Order 3 is sharper than the usual 4, which keeps correlated sources apart in a scan. */
const splineOrders = { components: undefined, dipoles: 4, beamform: 3 };

/** `settings`, with a fixed spherical spline of this order unless they choose a method. */
function withFixedSpline(settings: OperatorSettings, order: number): OperatorSettings {
  const { method, fit, preset, surface, scalp, quantity, lambda, df } = settings;
  if ((method ?? fit ?? preset ?? surface ?? scalp) || quantity === "potential") return settings;
  const smoothing = (lambda ?? df) === undefined && { lambda: 1e-5 };
  return { ...settings, method: "spherical", order: settings.order ?? order, ...smoothing };
}

/** @internal */
export function resolveSources(method: keyof typeof sourceParts, given: Partial<Settings>) {
  const [parts, order] = [sourceParts[method], splineOrders[method]];
  const all = parseSettings(given);
  const filled = { ...all, sources: withDefaults(sourcesPart, all.sources) };
  const { fitSpan: _, ...settings } = pickSettings(filled, parts);
  const { operator, erp = {}, head, sources = {} } = settings;
  if (order) settings.operator = withFixedSpline(operator, order);
  if (head) head.model = modelOf(head);
  if (sources.at !== undefined) delete sources.span;
  // That is the default for a file's own trials. Unsaid, the command takes the window for a span.
  if (erp.window && !erp.events?.length) erp.baseline ??= "none";
  return pinMethod(settings);
}
