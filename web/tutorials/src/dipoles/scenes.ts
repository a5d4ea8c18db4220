import type { SimulationSettings, SourcesSettings } from "scalpfield";
import {
  dipolesOf,
  inSources,
  type Scene,
  SHARP_SPLINE,
  type Source,
  settingsOf,
} from "../scene.ts";

export const components: Scene<{ sources: Source[]; rotation: SourcesSettings["rotation"] }> = {
  start: {
    sources: [
      { x: -24, z: 58, tilt: 0 },
      { x: 24, z: 58, tilt: 0 },
    ],
    rotation: "none",
  },
  settings: ({ sources, rotation }) =>
    settingsOf(
      { dipoles: dipolesOf(sources) },
      { operator: SHARP_SPLINE, sources: { components: 2, rotation } },
    ),
  view: inSources("components"),
};

export type TrueHead = Extract<SimulationSettings["head"], string>;

export const fit: Scene<{ sources: Source[]; head: TrueHead; noise: number }> = {
  start: {
    sources: [
      { x: -22, z: 58, tilt: 0 },
      { x: 32, z: 46, tilt: 60 },
    ],
    head: "half-sphere",
    noise: 0,
  },
  settings: ({ sources, head, noise }) =>
    settingsOf(
      { head, dipoles: dipolesOf(sources), noise },
      {
        operator: { ...SHARP_SPLINE, lambda: 1e-5 },
        head: { model: "homogeneous" },
        sources: { dipoles: 2, span: [0, 0.99], weighting: "none" },
      },
    ),
  view: inSources("dipoles"),
};
