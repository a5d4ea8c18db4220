// What is drawn over a head model: electrodes, fiducials, sides and numbered markers.
import { MAP_INK, type Theme } from "../../../figure/colours.ts";
import { drawMarker, markerColour } from "../../../figure/marker.ts";
import { circle, type Pen } from "../../../figure/pen.ts";
import { clamp, dot, plus, pointsOf, scaled, unit, type Vector } from "../../../figure/vector.ts";
import { boundsOf, type Frame, type ModelScene, middleOf } from "./scene.ts";

function drawElectrodes(pen: Pen, scene: ModelScene, frame: Frame, theme: Theme): void {
  const { head, anatomy, paint, unused = [] } = scene;
  const centre = middleOf(boundsOf(head.innerSkull.vertices));
  const facing = (point: Vector) => dot(unit(plus(point, centre, -1)), frame.toward);
  const colour = paint ? MAP_INK : anatomy ? theme.accent : theme.muted;
  const radius = (anatomy && !paint ? 1.7 : 1) * clamp(frame.pixelsPerMm, 1.2, 2);
  pointsOf(head.electrodes).forEach((point, i) => {
    if (facing(point) < 0.05) return;
    const isUnused = unused.includes(head.labels[i] ?? "");
    const look = isUnused ? { stroke: colour, width: 0.6 } : { fill: colour };
    pen.path(circle(...frame.project(point), radius), look);
  });
  if (!anatomy || !head.fiducials) return;
  const { nasion, left, right } = head.fiducials;
  for (const [name, point] of Object.entries({ Nasion: nasion, LPA: left, RPA: right })) {
    if (facing(point) < -0.15) continue;
    const [x, y] = frame.project(point);
    pen.path(circle(x, y, 3.5), { fill: markerColour(theme, 1), stroke: theme.paper });
    pen.text(name, x, y + 16, { colour: MAP_INK, size: 11, align: "middle", halo: true });
  }
}

/** L and R beside the head; from the side, the name of the near one. */
function drawSides(pen: Pen, frame: Frame, theme: Theme): void {
  const { right, toward, target, project, size } = frame;
  const lettering = { colour: theme.ink, size: 14, bold: true };
  if (Math.abs(right[0]) < 0.5 && toward[2] < 0.75) {
    pen.text(toward[0] < 0 ? "Left side" : "Right side", 12, frame.height - 8, lettering);
    return;
  }
  const across: Vector = toward[2] >= 0.75 ? [1, 0, 0] : scaled(right, Math.sign(right[0]));
  for (const [letter, side] of Object.entries({ L: -1, R: 1 })) {
    const [x, y] = project(plus(target, across, side * 0.57 * size));
    pen.text(letter, x, y + 5, { ...lettering, align: "middle" });
  }
}

export function drawMarks(pen: Pen, scene: ModelScene, frame: Frame, theme: Theme): void {
  drawElectrodes(pen, scene, frame, theme);
  drawSides(pen, frame, theme);
  // The strongest lies on top.
  for (const [index, marker] of [...(scene.markers ?? []).entries()].toReversed()) {
    drawMarker(pen, marker, index, theme, frame.project);
  }
}
