// The app's state. `settings` and `view` are plain JSON and together decide all that is shown.

import { computed, signal } from "@preact/signals";
import type {
  OperatorSettings,
  RecordingEvent,
  RecordingInfo,
  Settings,
  SimulationSettings,
} from "scalpfield";
import type { GivenFile } from "../engine/given-file.ts";
import type { MappingInfo } from "../engine/mapping.ts";
import { type Camera, VIEWPOINTS } from "../figure/camera.ts";
import type { MapValues } from "../figure/scene.ts";
import { comparedWith } from "./figures.ts";

export interface OpenSource {
  id: number;
  name: string;
  /** None for the example and for a simulation. */
  files: GivenFile[];
  /** What it was made from. Then, and only then, the settings hold a simulation too. */
  simulation?: SimulationSettings;
  info: RecordingInfo;
  /** It can be taken as trials or averages, so the ERP view needs no events. */
  epoched: boolean;
  /** Some of the answers in the settings came from an earlier file of the same shape. */
  recalled: boolean;
  /** How many runs were joined into it, if several were. */
  runs?: number;
}

export interface ShownMapping extends MappingInfo {
  id: number;
  /** What it was made with, which `settings` may be ahead of. */
  settings: Settings;
  panels: OperatorSettings[];
}

export const source = signal<OpenSource | undefined>(undefined);
export const events = signal<readonly RecordingEvent[]>([]);
export const mapping = signal<ShownMapping | undefined>(undefined);
/** The maps' values, a step behind the cursor while it moves. */
export const frame = signal<{ sample: number; maps: (MapValues | undefined)[] } | undefined>(
  undefined,
);

export const DEFAULT_OPERATOR: OperatorSettings = { reference: "average" };

/** Changed only by analysis.ts. */
export const settings = signal<Settings>({
  version: 1,
  input: {},
  signal: {},
  operator: DEFAULT_OPERATOR,
});

/** A signal for each part, so that turning the head does not redraw the controls. */
export const view = {
  tab: signal("maps"),
  camera: signal<Camera>(VIEWPOINTS.Angled),
  sample: signal(0),
  show: signal({ electrodes: true, labels: true, contours: true }),
  fade: signal(false),
  /** Colour limits that the user chose, by quantity and unit. */
  limits: signal<Record<string, number>>({}),
  traceGain: signal(1),
  pageSeconds: signal(10),
  /** Seconds of data before the page of traces. */
  pageStart: signal(0),
  /** The map whose quantity the traces show, or -1 for the recording's own channels. */
  tracedPanel: signal(-1),
  /** The traces take the maps' room too. */
  tallTraces: signal(false),
};

/** Whether two settings give the same maps: they differ at most in the other views' parts. */
export const sameMaps = (a: Settings, b: Settings): boolean =>
  (["input", "signal", "operator", "fitSpan", "simulation"] as const).every(
    (part) => a[part] === b[part],
  );

/** False while the maps have yet to catch up with the settings. */
export const mapsAreCurrent = computed(
  () => mapping.value !== undefined && sameMaps(mapping.value.settings, settings.value),
);

/** The other views fit the smoothing to their own data. */
export const usesMapsFit = computed(() => ["maps", "simulator"].includes(view.tab.value));

/** The recording as it is shown, after any resampling. */
export const shownInfo = computed(() => mapping.value?.info);

/** The example, or a simulation. */
export const isSimulated = computed(() => source.value?.files.length === 0);
export const isExample = computed(() => isSimulated.value && !source.value?.simulation);

/** Data that is already a CSD or a field is shown as it is. */
export const isTransformed = ({ transformed }: RecordingInfo): boolean => transformed === true;

/** Whether these files, read this way, or this simulation, are the recording that is open. */
export function isOpen(
  files: GivenFile[],
  input: Settings["input"],
  simulation?: SimulationSettings,
): boolean {
  const reading = ({ montage, assign, bad, fileBad, sphere, ...rest }: Settings["input"]) =>
    JSON.stringify(Object.entries(rest).sort());
  const open = source.peek()?.files;
  return (
    source.peek()?.simulation === simulation &&
    open?.length === files.length &&
    open.every((file, index) => file === files[index]) &&
    reading(input) === reading(settings.peek().input)
  );
}

/** The maps that are shown side by side. */
export function panelsOf({ operator }: Settings): OperatorSettings[] {
  const { reference, addReference, quantity } = operator;
  const potential: OperatorSettings = { quantity: "potential", reference, addReference };
  const compared = comparedWith(operator);
  if (compared) return [compared, operator];
  return quantity === "potential" ? [operator] : [potential, operator];
}

/** The map of the quantity that the user chose. */
export const chosenLayer = computed(() => mapping.value?.layers.at(-1)?.info);

/** Without its undefined entries, so that equal settings are equal as JSON and as objects. */
export function compact<Value extends object>(value: Value): Value {
  return Object.fromEntries(
    Object.entries(value).filter(([, item]) => item !== undefined),
  ) as Value;
}
