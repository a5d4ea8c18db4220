import { useLayoutEffect } from "preact/hooks";
import { followCursor, mode } from "./choices.ts";
import { head } from "./head-model.ts";
import { DataSection } from "./panel/data-section.tsx";
import { HeadSection } from "./panel/head-section.tsx";
import { MethodFields, NoiseFold, ScanFold } from "./panel/method-fields.tsx";
import { results } from "./results.ts";
import { BeamformerStage } from "./stage/beamformer.tsx";
import { ComponentsStage } from "./stage/components.tsx";
import { DipolesStage } from "./stage/dipoles.tsx";
import { Modes } from "./stage/frame.tsx";
import { HeadStage } from "./stage/head.tsx";
import "./sources.css";

const STAGES = {
  components: ComponentsStage,
  dipoles: DipolesStage,
  beamformer: BeamformerStage,
  head: HeadStage,
};

export const analysis = () => (mode.value === "head" ? undefined : results[mode.value]);

export function Main() {
  const needsHead = mode.value !== "components";
  useLayoutEffect(followCursor, []);
  useLayoutEffect(() => (needsHead ? head.follow() : undefined), [needsHead]);
  useLayoutEffect(results[mode.value].follow, [mode.value]);
  const Shown = STAGES[mode.value];
  return (
    <section class="sources" aria-label="Sources">
      <Modes />
      <Shown />
    </section>
  );
}

export function Panel() {
  const method = mode.value;
  return (
    <>
      {method !== "head" && <MethodFields />}
      {method !== "head" && <DataSection />}
      {method !== "components" && <HeadSection />}
      {(method === "dipoles" || method === "beamformer") && <NoiseFold />}
      {method === "beamformer" && <ScanFold />}
    </>
  );
}
