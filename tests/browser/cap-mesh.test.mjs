import { listMontages, loadMontage, placeElectrodes } from "scalpfield";
import { expect, test } from "vitest";
import { electrodesOf } from "../../web/src/engine/layout.ts";
import { capMesh } from "../../web/src/figure/cap-mesh.ts";
import { angleBetween, cross, DEGREE, dot, pointsOf, unit } from "../../web/src/figure/vector.ts";

const MOUTH = unit([0, 97, -101]);
const NOSE = unit([0, 110, -68]);

async function capFor(channels) {
  const electrodes = electrodesOf(await placeElectrodes(channels)).map(
    ({ direction }) => direction,
  );
  const { directions, triangles } = capMesh(electrodes);
  const vertices = pointsOf(directions);
  const faces = pointsOf(triangles).map((corners) => corners.map((index) => vertices[index]));
  const covers = (point) =>
    faces.some(
      (face) =>
        angleBetween(face[0], point) < 10 * DEGREE &&
        face.every((corner, i) => dot(cross(corner, face[(i + 1) % 3]), point) >= -1e-9),
    );
  return { electrodes, vertices, covers };
}

test("the map reaches every electrode of every built-in cap, and not the mouth", async () => {
  for (const { name } of await listMontages()) {
    const { electrodes, covers } = await capFor(await loadMontage(name));
    expect([name, electrodes.filter((electrode) => !covers(electrode))]).toEqual([name, []]);
    expect([name, covers(MOUTH)]).toEqual([name, false]);
  }
});

test("a cap over one side leaves the other bare", async () => {
  const { electrodes, vertices, covers } = await capFor([
    "F3",
    "FC5",
    "C3",
    "T7",
    "CP5",
    "P3",
    "C1",
  ]);
  expect(electrodes.every(covers)).toBe(true);
  expect(Math.max(...vertices.map(([x]) => x))).toBeLessThan(0);
});

test("a headband colours the forehead, and neither the face nor the crown", async () => {
  const { covers } = await capFor(["TP9", "AF7", "AF8", "TP10"]);
  expect([[0, 1, 0], NOSE, [0, 0, 1]].map(covers)).toEqual([true, false, false]);
});
