import type { ActiveDipole } from "scalpfield";
import { dipolesOf, type Scene, settingsOf } from "../scene.ts";

export interface Coupled {
  measure: "coherence" | "debiased-wpli";
  /** In nA·m. */
  strength: number;
  /** In degrees. */
  lag: number;
}

const UNDER_C3_AND_C4 = [-45, 45].map((x) => ({ x, z: 45, tilt: 0 }));

const couplingOf = (dipoles: ActiveDipole[], { measure }: Coupled) =>
  settingsOf(
    { seconds: 40, dipoles, background: 10, noise: 1 },
    {
      operator: { method: "spherical" },
      connectivity: { measure, bands: { alpha: [9, 11] }, segment: 0.5, withPotential: true },
    },
  );

export const conduction: Scene<Coupled> = {
  start: { measure: "coherence", strength: 50, lag: 0 },
  settings: (state) =>
    couplingOf(
      dipolesOf(UNDER_C3_AND_C4.slice(0, 1), state.strength).map((dipole) => ({
        ...dipole,
        course: { kind: "rhythm", frequency: 10, bandwidth: 3 },
      })),
      state,
    ),
  view: { tab: "connectivity" },
};

export const lagged: Scene<Coupled> = {
  ...conduction,
  start: { measure: "debiased-wpli", strength: 15, lag: 90 },
  settings: (state) =>
    couplingOf(
      dipolesOf(UNDER_C3_AND_C4, state.strength).map((dipole, index) => ({
        ...dipole,
        course: { kind: "sine", frequency: 10, phase: index ? 0 : state.lag },
      })),
      state,
    ),
};
