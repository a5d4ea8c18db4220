// Each method's result, and the map on the head.
import type { AnalysisName, Settings, Task } from "scalpfield";
import type { Ran } from "../../engine/analysing.ts";
import { AnalysisResult } from "../../state/analysis-result.ts";
import { Result } from "../../state/result.ts";
import { mapsAreCurrent, settings, view } from "../../state/store.ts";
import { ask } from "./ask.ts";
import { onScalp, wantedSettings as wanted } from "./choices.ts";
import { type BuiltHead, head } from "./head-model.ts";
import type { InHeadRequest } from "./worker/methods.ts";

export type InHead<Shown> = Shown & { head: BuiltHead };

function inHead<Shown extends Ran>(
  name: AnalysisName,
  title: string,
  run: (request: InHeadRequest, task: Task) => Promise<Shown>,
) {
  const plan = (settings: Settings) => {
    const model = head.current;
    if (!model) return undefined;
    const work = async (source: number, task: Task) => {
      const shown = await run({ source, settings, head: model.serial }, task);
      return { ...shown, head: model, settings: { ...shown.settings, head: model.settings } };
    };
    return { key: model.serial, work };
  };
  return new AnalysisResult<InHead<Shown>>(name, { title, wanted, plan });
}

export const results = {
  components: new AnalysisResult("components", {
    title: "Finding components",
    wanted,
    plan: (settings) =>
      mapsAreCurrent.value
        ? { work: (source, task) => ask("components", { source, settings }, task) }
        : undefined,
  }),
  dipoles: inHead("dipoles", "Fitting dipoles", (...asked) => ask("dipoles", ...asked)),
  beamformer: inHead("beamform", "Scanning the brain", (...asked) => ask("scan", ...asked)),
  head: new Result("Mapping the scalp", () => {
    const [model, quantity] = [head.current, onScalp.value];
    if (!model || !quantity) return undefined;
    const { version, input, signal, operator, fitSpan } = settings.value;
    const used = { version, input, signal, operator, fitSpan };
    const key = { head: model.serial, quantity, sample: view.sample.value, settings: used };
    return {
      key,
      work: async (source, task) => ({
        ...(await ask("scalpMap", { ...key, source }, task)),
        head: model.serial,
      }),
    };
  }),
};
