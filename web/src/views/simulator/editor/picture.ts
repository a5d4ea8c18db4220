// The simulated head from one side, with its layers, its electrodes and every dipole.
import {
  type ActiveDipole,
  type HeadLayer,
  type SimulationSettings,
  simulationRules,
} from "scalpfield";
import type { Theme } from "../../../figure/colours.ts";
import { drawMarker } from "../../../figure/marker.ts";
import { circle, type Pen, point, type Size } from "../../../figure/pen.ts";
import type { Electrode } from "../../../figure/scene.ts";
import { plus, scaled, unit, type Vector } from "../../../figure/vector.ts";
import { layersOf } from "../heads.ts";
import { ARROW_LENGTH, inPlane, type Plane, type Point } from "./moves.ts";

const { radius } = simulationRules;
/** From the centre to the picture's edge, in mm, with room for the nose and for arrows. */
const HALF_SIDE = 113;

export interface Section {
  simulation: SimulationSettings;
  electrodes: readonly Electrode[];
  plane: Plane;
  /** The dipole that lies on top of the others. */
  selected?: number;
}

/** Between the plane's mm and a box's pixels. */
export function viewOf(plane: Plane, { width, height }: Size) {
  const scale = Math.max(Math.min(width, height), 1) / (2 * HALF_SIDE);
  const pixelOf = ([across, up]: Point): Point => [
    width / 2 + across * scale,
    height / 2 - up * scale,
  ];
  return {
    scale,
    pixelOf,
    project: (place: Vector) => pixelOf(inPlane(place, plane)),
    pointOf: (x: number, y: number): Point => [(x - width / 2) / scale, (height / 2 - y) / scale],
  };
}

type View = ReturnType<typeof viewOf>;

const arrowOf = ({ moment }: ActiveDipole) => scaled(unit(moment), ARROW_LENGTH);
export const tipOf = (dipole: ActiveDipole): Vector => plus(dipole.position, arrowOf(dipole));

function features({ hidden }: Plane, { pixelOf }: View): string {
  const at = (across: number, up: number) => point(...pixelOf([across, up]));
  const ear = (side: number, level: number) =>
    `M${at(side * 89, level + 16)}C${at(side * 105, level + 26)} ${at(side * 105, level - 22)} ${at(side * 86, level - 16)}`;
  if (hidden === 0) return `M${at(90, 4)}L${at(106, -26)}L${at(84, -34)}`;
  const nose = `M${at(-14, 90)}L${at(0, 105)}L${at(14, 90)}`;
  return hidden === 2 ? nose + ear(-1, 0) + ear(1, 0) : ear(-1, -10) + ear(1, -10);
}

/** The worse a layer conducts, the darker it is. */
const shadeOf = ({ conductivity }: HeadLayer) =>
  Math.min(Math.max(0.17 * Math.log10(0.33 / conductivity) + 0.1, 0.03), 0.6);

function drawHead(pen: Pen, { simulation, plane }: Section, view: View, theme: Theme): void {
  const isHalf = simulation.head === "half-sphere" && plane.hidden !== 2;
  const [x, y] = view.pixelOf([0, 0]);
  const disc = (fraction: number) => {
    const r = fraction * radius * view.scale;
    return isHalf ? `M${point(x - r, y)}a${r} ${r} 0 0 1 ${2 * r} 0z` : circle(x, y, r);
  };
  if (!isHalf) pen.path(features(plane, view), { stroke: theme.ink, width: 1.1 });
  pen.path(disc(1), { fill: theme.paper });
  const layers = layersOf(simulation.head);
  layers.forEach((layer, index) => {
    const inner = layers[index - 1];
    const ring = disc(layer.radius) + (inner ? disc(inner.radius) : "");
    pen.path(ring, { fill: theme.muted, opacity: inner ? shadeOf(layer) : 0.06 });
    pen.path(disc(layer.radius), { stroke: theme.muted, width: 0.5, opacity: 0.7 });
  });
  pen.path(disc(1), { stroke: theme.ink, width: 1.2 });
}

export function drawSection(pen: Pen, section: Section, size: Size, theme: Theme): void {
  const { simulation, electrodes, plane } = section;
  const view = viewOf(plane, size);
  drawHead(pen, section, view, theme);
  const dots = electrodes
    .filter(({ direction }) => direction[plane.hidden] * plane.side > -0.05)
    .map(({ direction }) => circle(...view.project(scaled(direction, radius)), 1.2));
  for (const dot of dots) pen.path(dot, { fill: theme.muted, opacity: 0.65 });
  [-1, 1].forEach((side, index) => {
    const lettering = { colour: theme.muted, size: 12, bold: true, align: "middle" } as const;
    pen.text(plane.ends.charAt(index), ...view.pixelOf([side * 84, 76]), lettering);
  });
  const isOnTop = ([index]: [number, unknown]) => Number(index === section.selected);
  for (const [index, dipole] of [...simulation.dipoles.entries()].sort(
    (a, b) => isOnTop(a) - isOnTop(b),
  )) {
    const marker = { position: dipole.position, arrow: arrowOf(dipole) };
    drawMarker(pen, marker, index, theme, view.project);
  }
}
