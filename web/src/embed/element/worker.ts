// The one worker of all the elements on a page. It maps exactly as the app does.
import { expose } from "comlink";
import {
  type Failure,
  memoryUsage,
  parseSettings,
  type RecordingInfo,
  type Settings,
  type Task,
} from "scalpfield";
import { errorOf, failureOf } from "../../engine/failure.ts";
import { Mapping } from "../../engine/mapping.ts";
import type { Source } from "../../engine/source.ts";
import { takeCoreFrom } from "./core.ts";
import type { MapRequest } from "./options.ts";
import { type Lease, leaseSource } from "./sources.ts";

interface Session {
  controller: AbortController;
  lease?: Lease;
  mapping?: Mapping;
}

/** In seconds. The colour scale of anything shorter holds its largest value. */
const LONGEST_AVERAGE = 3;

const sessions = new Map<number, Session>();
const forbidden = new Set<string>();

addEventListener("securitypolicyviolation", ({ blockedURI }) => {
  if (blockedURI.includes("://")) forbidden.add(new URL(blockedURI).origin);
});

/** A request that the page's policy stopped looks like any failure of the network. */
async function explain(failure: Failure, { source }: MapRequest): Promise<Failure> {
  if (failure.code !== "io-error" || typeof source !== "string") return failure;
  await new Promise((resolve) => setTimeout(resolve, 20));
  const { origin } = new URL(source);
  if (!forbidden.has(origin)) return failure;
  const remedy = "Add that to its connect-src, or give the element values.";
  return {
    ...failure,
    message: `This page's content security policy forbids reading from ${origin}. ${remedy}`,
  };
}

function settingsOf({ source, labels, rate, operator, settings }: MapRequest): Settings {
  const answers = Array.isArray(source) ? {} : { ...(labels && { labels }), ...(rate && { rate }) };
  return parseSettings({
    ...settings,
    input: { ...settings.input, ...answers },
    operator: { ...settings.operator, ...operator },
  });
}

/** A file that already holds a CSD or a field is shown as it is, unless a quantity is asked for. */
function suitedTo({ transformed }: RecordingInfo, settings: Settings): Settings {
  const isAsStored = transformed && !settings.operator.quantity;
  return isAsStored ? { ...settings, operator: { quantity: "potential" } } : settings;
}

async function build(session: Session, source: Source, wanted: Settings, task: Task) {
  const { info } = source.recording;
  const settings = suitedTo(info, wanted);
  const mapping = await Mapping.create(source, {
    source: 0,
    settings,
    panels: [settings.operator],
    whole: true,
    uncertainty: false,
    keepPeaks: info.epoched || info.samples <= LONGEST_AVERAGE * info.rate,
  });
  try {
    const { layers, layout, placement, info: filtered } = await mapping.build(task);
    task.signal?.throwIfAborted();
    const [layer] = layers;
    if (!layer?.info) throw errorOf(placement.refusal ?? layer?.failure ?? failureOf("No map."));
    const { unit, scale, strongSample, record } = layer.info;
    session.mapping = mapping;
    return {
      ...{ layout, unit, scale, strongSample, info: filtered, quantity: record.quantity },
      excluded: placement.excluded.map(({ label }) => label),
      warnings: [...new Set([...info.warnings, ...placement.warnings, ...record.warnings])],
    };
  } catch (error) {
    mapping.close();
    throw error;
  }
}

export type Opened = Awaited<ReturnType<typeof build>>;
export type Reply<Value> = { value: Value; failure?: never } | { failure: Failure };

const engine = {
  takeCoreFrom,

  async open(
    id: number,
    request: MapRequest,
    report: (percent: number) => void,
  ): Promise<Reply<Opened>> {
    const session: Session = { controller: new AbortController() };
    sessions.set(id, session);
    let reported = 0;
    const onProgress = (fraction: number) => {
      const percent = Math.floor(100 * fraction);
      if (percent > reported && percent < 100) report(percent);
      reported = Math.max(reported, percent);
    };
    try {
      const settings = settingsOf(request);
      const task = { signal: session.controller.signal, onProgress };
      session.lease = leaseSource(request, settings);
      return { value: await session.lease.use((source) => build(session, source, settings, task)) };
    } catch (error) {
      return { failure: await explain(failureOf(error), request) };
    }
  },

  async frame(id: number, sample: number) {
    try {
      return { value: (await sessions.get(id)?.mapping?.frame(sample))?.[0] };
    } catch (error) {
      return { failure: failureOf(error) };
    }
  },

  close(id: number): void {
    const session = sessions.get(id);
    sessions.delete(id);
    session?.controller.abort();
    session?.mapping?.close();
    session?.lease?.release();
  },
};

export type Engine = typeof engine;

// For a look from the browser's console at what the core holds.
Object.assign(globalThis, { memoryUsage });
expose(engine);
