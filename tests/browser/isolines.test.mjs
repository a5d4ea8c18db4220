import { loadMontage, placeElectrodes } from "scalpfield";
import { expect, test } from "vitest";
import { electrodesOf } from "../../web/src/engine/layout.ts";
import { capMesh } from "../../web/src/figure/cap-mesh.ts";
import { flatten } from "../../web/src/figure/flatten.ts";
import { isolines } from "../../web/src/figure/isolines.ts";
import { pointsOf } from "../../web/src/figure/vector.ts";
import { noise } from "../support/numbers.mjs";

const electrodes = electrodesOf(await placeElectrodes(await loadMontage("biosemi64")));
const cap = capMesh(electrodes.map(({ direction }) => direction));
const points = pointsOf(cap.directions).map((direction) => flatten(direction).map((n) => 200 * n));
const levelsOf = (field, count) =>
  isolines(cap, Float32Array.from(points.flat()), Float32Array.from(points, field), count);

const loopsOf = (path) =>
  path
    .split("M")
    .filter(Boolean)
    .map((loop) =>
      loop
        .replace("z", "")
        .split("L")
        .map((pair) => pair.split(" ").map(Number)),
    );

/** By the even-odd rule, as regions are filled. */
function holds(loops, [x, y]) {
  let crossings = 0;
  for (const loop of loops) {
    loop.forEach(([x0, y0], i) => {
      const [x1, y1] = loop.at(i - 1);
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) crossings++;
    });
  }
  return crossings % 2 === 1;
}

test("a cone's contours are circles of the right radii", () => {
  levelsOf(([x, y]) => Math.hypot(x, y) / 80 - 1, 3).forEach(({ contour }, level) => {
    const radii = loopsOf(contour)
      .flat()
      .map(([x, y]) => Math.hypot(x, y));
    expect(radii.length).toBeGreaterThan(50);
    expect(Math.max(...radii.map((radius) => Math.abs(radius - 80 * (level + 1))))).toBeLessThan(
      0.5,
    );
  });
});

test("a region holds the vertices above its level and no others, holes and edges included", () => {
  for (let seed = 1; seed <= 4; seed++) {
    const [a, b, c, d] = noise(4, seed);
    const field = ([x, y]) =>
      1 + 1.5 * Math.sin(x / 45 + 9 * a + (b * y) / 90) * Math.cos(y / 60 + 9 * c) + 0.2 * d;
    levelsOf(field, 3).forEach(({ region }, level) => {
      const loops = loopsOf(region);
      const clear = points.filter(
        (point, i) => i % 7 === 0 && cap.inset[i] > 0 && Math.abs(field(point) - level) > 0.05,
      );
      expect(clear.filter((point) => holds(loops, point) !== field(point) > level)).toEqual([]);
    });
  }
});
