// The head that sources are found in. A change enters the settings only once it has been built.
import { batch, computed, signal } from "@preact/signals";
import type { Failure, HeadSettings, Mesh } from "scalpfield";
import { changeSettings } from "../../state/analysis.ts";
import { runJob, superseding } from "../../state/jobs.ts";
import { Result } from "../../state/result.ts";
import { compact, mapsAreCurrent, settings, source } from "../../state/store.ts";
import { ask } from "./ask.ts";
import { plainFailure } from "./choices.ts";
import type { HeadRequest, ShownHead } from "./worker/heads.ts";

export type Model = NonNullable<HeadSettings["model"]>;

export const MODELS: Record<Model, string> = {
  "four-shell": "Layered sphere",
  homogeneous: "Homogeneous sphere",
  "half-sphere": "Half-sphere",
  bem: "Boundary elements (BEM)",
};

export const MESHES = {
  scalp: "Scalp",
  outerSkull: "Outer skull",
  innerSkull: "Inner skull",
  cortex: "Cortex",
};

export type MeshName = keyof typeof MESHES;
export const MESH_NAMES = Object.keys(MESHES) as MeshName[];

const TITLE = "Building the head model";

/** Changes that have not been built, and why the last attempt failed. */
export const draft = signal<{ head: HeadSettings; failure?: Failure; busy?: boolean } | undefined>(
  undefined,
);

/** What the controls show. */
export const edited = computed(() => draft.value?.head ?? settings.value.head ?? {});

export const meshFiles = new WeakMap<Mesh, string>();

export const modelOf = (given: HeadSettings): Model =>
  given.model ?? (MESH_NAMES.some((name) => given[name]) ? "bem" : "four-shell");

/** Without what the model ignores. The settings keep that, for a change back. */
function usedOf(given: HeadSettings): HeadSettings {
  const model = modelOf(given);
  if (model === "bem") return compact({ ...given, model, shells: undefined });
  return compact({ model, shells: model === "four-shell" ? given.shells : undefined });
}

const meshNumbers = new WeakMap<object, number>();
let lastMesh = 0;

function numberOf({ vertices }: Mesh): number {
  if (!meshNumbers.has(vertices)) meshNumbers.set(vertices, ++lastMesh);
  return meshNumbers.get(vertices) ?? 0;
}

function requestFor(given: HeadSettings): HeadRequest {
  const { input, operator } = settings.value;
  const used = usedOf(given);
  const meshes = MESH_NAMES.map((name) => [name, used[name] && numberOf(used[name])]);
  const key = JSON.stringify({ ...used, ...Object.fromEntries(meshes) });
  const { addReference } = operator;
  return { source: source.value?.id ?? 0, input, addReference, head: used, key };
}

export type BuiltHead = ShownHead & { settings: HeadSettings };

export const head: Result<BuiltHead> = new Result(TITLE, () => {
  // The maps go first, since they undo a shared setting that cannot be used.
  if (!mapsAreCurrent.value) return undefined;
  const request = requestFor(settings.value.head ?? {});
  return {
    key: [request.input, request.addReference, request.key],
    work: async (_, task) => ({ ...(await ask("head", request, task)), settings: request.head }),
  };
});

const nextBuild = superseding();

export function discardDraft(): void {
  nextBuild();
  draft.value = undefined;
}

export async function buildDraft(): Promise<void> {
  const attempt = { head: edited.peek(), busy: true };
  draft.value = attempt;
  try {
    const request = requestFor(attempt.head);
    await runJob(TITLE, (task) => ask("head", request, task), nextBuild());
    if (draft.peek() !== attempt) return;
    batch(() => {
      draft.value = undefined;
      changeSettings({ head: attempt.head });
    });
  } catch (error) {
    if (draft.peek() === attempt)
      draft.value = { head: attempt.head, failure: plainFailure(error) };
  }
}

/** Spheres are built at once. Boundary elements take seconds, so their changes are gathered. */
export function editHead(change: HeadSettings): void {
  nextBuild();
  draft.value = { head: compact({ ...edited.peek(), ...change }) };
  if (modelOf(edited.peek()) !== "bem") void buildDraft();
}

export function chooseModel(model: Model): void {
  editHead({ model });
  if (model === "bem") void buildDraft();
}
