// What the Simulator view shows, and the changes that it makes to `settings.simulation`.
import { computed, signal } from "@preact/signals";
import {
  type ActiveDipole,
  parseSettings,
  parseSimulation,
  type Settings,
  type SimulationSettings,
  sampleAtTime,
  simulationRules,
  withoutCleaning,
} from "scalpfield";
import { scaled, unit, type Vector } from "../../figure/vector.ts";
import { changeSettings } from "../../state/analysis.ts";
import { report } from "../../state/jobs.ts";
import { keepInLinks } from "../../state/link-choices.ts";
import { within } from "../../state/link-schemas.ts";
import { attempt } from "../../state/opening.ts";
import { seek } from "../../state/playback.ts";
import { openSimulation } from "../../state/simulating.ts";
import { compact, DEFAULT_OPERATOR, settings, shownInfo } from "../../state/store.ts";
import { inside, tidy } from "./editor/moves.ts";
import type { Example } from "./examples.ts";

/** In nA·m. */
const USUAL_STRENGTH = 30;

export const simulation = computed(() => settings.value.simulation);

const chosen = signal(0);
/** The gallery is shown although a simulation is open. */
export const browsing = signal(false);

keepInLinks(
  "simulator",
  { selected: [chosen, within(0, simulationRules.mostDipoles - 1)] },
  {
    arrive() {
      browsing.value = false;
    },
  },
);

/** The index of the dipole that the side panel edits; -1 if there is none. */
export const selected = computed(() =>
  Math.min(Math.floor(chosen.value), (simulation.value?.dipoles.length ?? 0) - 1),
);

export function select(index: number): void {
  chosen.value = index;
}

/** Drops the other settings that name channels, times or events which `change` takes away. */
function following(change: Partial<SimulationSettings>): Partial<Settings> {
  const now = settings.peek();
  const also: Partial<Settings> = {};
  if ("cap" in change) {
    const { fit: _fit, df: _df, addReference: _add, electrodeLayers: _own, ...rest } = now.operator;
    also.input = {};
    also.operator = compact({ ...rest, reference: rest.reference && "average" });
    also.sources = now.sources && compact({ ...now.sources, electrodes: undefined });
    also.classify = now.classify && compact({ ...now.classify, electrodes: undefined });
  }
  // Components belong to the data that they were found in.
  if (now.signal.ica) also.signal = withoutCleaning(now.signal);
  if ("seconds" in change) {
    also.signal = compact({ ...withoutCleaning(now.signal), badSpans: undefined });
    also.fitSpan = undefined;
  }
  const events = change.events?.labels;
  if ("events" in change && `${events}` !== `${now.simulation?.events?.labels}`) {
    also.erp = now.erp && compact({ ...now.erp, events, differences: undefined });
    also.spectra = now.spectra && compact({ ...now.spectra, events, differences: undefined });
    also.classify = now.classify && compact({ ...now.classify, events });
    also.sources = now.sources && compact({ ...now.sources, condition: undefined });
  }
  return also;
}

/** A change that breaks a rule is explained, and not made. */
export function changeSimulation(change: Partial<SimulationSettings>): void {
  try {
    const changed = parseSimulation(compact({ ...simulation.peek(), ...change }));
    if (JSON.stringify(changed) === JSON.stringify(simulation.peek())) return;
    changeSettings({ ...following(change), simulation: changed });
  } catch (error) {
    report("The simulation was left as it was", error);
  }
}

const dipoles = () => simulation.peek()?.dipoles ?? [];

export function changeDipole(index: number, change: Partial<ActiveDipole>): void {
  changeSimulation({
    dipoles: dipoles().map((dipole, j) =>
      j === index ? compact({ ...dipole, ...change }) : dipole,
    ),
  });
}

/** A new dipole points outwards, and does what the selected one does. */
export function addDipole(place: Vector): void {
  const before = dipoles();
  const { course = { kind: "sine", frequency: 3, phase: 90 } as const, gains } =
    before[selected.peek()] ?? {};
  const position = inside(place, simulation.peek()?.head);
  const outwards = position.some(Boolean) ? unit(position) : ([0, 0, 1] as const);
  const added = compact({
    position,
    moment: tidy(scaled(outwards, USUAL_STRENGTH)),
    course,
    gains,
  });
  changeSimulation({ dipoles: [...before, added] });
  select(dipoles().length - 1);
}

/** Correlations with it go, and those with later dipoles are numbered anew. */
export function removeDipole(index: number): void {
  const renumbered = (dipole: ActiveDipole): ActiveDipole => {
    const { course } = dipole;
    if (!course || !("correlation" in course) || !course.correlation) return dipole;
    const leader = course.correlation.with;
    const correlation = { ...course.correlation, with: leader > index ? leader - 1 : leader };
    return {
      ...dipole,
      course: compact({ ...course, correlation: leader === index ? undefined : correlation }),
    };
  };
  changeSimulation({ dipoles: dipoles().toSpliced(index, 1).map(renumbered) });
}

/** Dipoles that the new head has no room for move in. */
export function changeHead(head: SimulationSettings["head"]): void {
  const moved = dipoles().map((dipole) => ({ ...dipole, position: inside(dipole.position, head) }));
  changeSimulation({ head, dipoles: moved });
}

export function openFromGallery({ title, at, simulation, settings: own }: Example): Promise<void> {
  return attempt(title, async (task) => {
    await openSimulation(parseSettings({ operator: DEFAULT_OPERATOR, ...own, simulation }), task);
    const info = shownInfo.peek();
    if (info) seek(sampleAtTime(info, at));
    select(0);
    browsing.value = false;
  });
}
