import type { ActiveDipole } from "scalpfield";
import { type Scene, settingsOf } from "../scene.ts";

export interface Movement {
  /** Of the visual rhythm, in nA·m. */
  alpha: number;
  cycles: number;
}

export const BOX = { span: [0.5, 1.5], band: [9, 11] } as const;

const course = { kind: "rhythm", frequency: 10, bandwidth: 3 } as const;

function movementOf({ alpha, cycles }: Movement) {
  const dipoles: ActiveDipole[] = [
    { position: [-45, 0, 45], moment: [-14, 0, 14], course, gains: [1, 0.3] },
    { position: [45, 0, 45], moment: [14, 0, 14], course },
    { position: [0, -50, 10], moment: [0, -alpha, 0], course },
  ];
  return settingsOf(
    {
      seconds: 100,
      rate: 64,
      events: { labels: ["rest", "move"], interval: 2 },
      dipoles,
      background: 2,
      noise: 0.3,
    },
    {
      operator: { method: "spherical" },
      timeFrequency: {
        events: ["move"],
        window: [-1.5, 2],
        baseline: [-1.5, -0.5],
        frequencies: [9, 10, 11],
        cycles,
        withPotential: true,
      },
    },
  );
}

export const movement: Scene<Movement> = {
  start: { alpha: 150, cycles: 5 },
  settings: movementOf,
  view: {
    tab: "time-frequency",
    choices: { "time-frequency": { label: "C3", span: [...BOX.span], band: [...BOX.band] } },
  },
};

export const timing = movement;
