// Keeps the result on show in step with the recording and the settings.
import type { HeadSettings, Task } from "scalpfield";
import { mapsAreCurrent, settings, source, view } from "../../state/store.ts";
import { ask } from "./ask.ts";
import { type Mode, mode, onScalp, settingsFor } from "./choices.ts";
import { head, wantHead } from "./head-model.ts";
import { Pending } from "./pending.ts";
import type { ShownHead } from "./worker/heads.ts";
import type { ShownComponents, ShownDipoles, ShownScan } from "./worker/methods.ts";
import type { ShownScalpMap } from "./worker/scalp-map.ts";

export type InHead<Result> = Result & { head: ShownHead & { settings: HeadSettings } };

export const results = {
  components: new Pending<ShownComponents>("Finding components"),
  dipoles: new Pending<InHead<ShownDipoles>>("Fitting dipoles"),
  beamformer: new Pending<InHead<ShownScan>>("Scanning the brain"),
  head: new Pending<InHead<ShownScalpMap>>("Mapping the scalp"),
};

function wantInHead(method: Exclude<Mode, "components">, id: number): void {
  wantHead();
  const model = head.current;
  if (!model) return;
  const inHead = { source: id, head: model.id };
  const joined =
    <Result>(work: (task: Task) => Promise<Result>) =>
    async (task: Task) => ({ ...(await work(task)), head: model });
  if (method === "head") {
    const [quantity, sample] = [onScalp.value, view.sample.value];
    if (!quantity) return;
    const { version, input, signal, operator, fitSpan } = settings.value;
    const used = { version, input, signal, operator, fitSpan };
    const request = { ...inHead, quantity, sample, settings: used };
    results.head.want(
      [request],
      joined((task) => ask("scalpMap", request, task)),
    );
    return;
  }
  const request = { ...inHead, settings: settingsFor(method) };
  if (method === "dipoles") {
    results.dipoles.want(
      [request],
      joined((task) => ask("dipoles", request, task)),
    );
  } else {
    results.beamformer.want(
      [request],
      joined((task) => ask("scan", request, task)),
    );
  }
}

/** An effect: it runs again when anything that it read changes. */
export function keepResultsCurrent(): void {
  const [method, id] = [mode.value, source.value?.id];
  for (const [name, result] of Object.entries(results)) if (name !== method) result.suspend();
  // The maps go first, since they undo a shared setting that cannot be used.
  if (id === undefined || !mapsAreCurrent.value) return;
  if (method !== "components") return void wantInHead(method, id);
  const request = { source: id, settings: settingsFor(method) };
  results.components.want([request], (task) => ask("components", request, task));
}
