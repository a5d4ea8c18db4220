import { loadMesh } from "scalpfield";
import { describe, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { icosphere, meshWriters, moved, triples } from "../support/meshes.mjs";
import { relativeError } from "../support/numbers.mjs";

const mesh = moved(icosphere(90, 1), ([x, y, z]) => [0.8 * x + 3, y - 20, 0.9 * z]);
const corners = ({ vertices, triangles }) => triangles.map((i) => vertices.slice(3 * i, 3 * i + 3));
const load = (text) => loadMesh({ name: "head", bytes: Buffer.from(text) });

describe.each(Object.entries(meshWriters))("%s", (_, write) => {
  test.each([1, 10, 1000])("is read by content, in units of %d mm", async (unit) => {
    const read = await load(write(moved(mesh, (point) => point.map((x) => x / unit))));
    expect(read.vertices).toHaveLength(mesh.vertices.length);
    expect(relativeError(corners(read), corners(mesh))).toBeLessThan(1e-6);
  });

  test("is refused, or seen to be open, when cut short", async () => {
    const bytes = write(mesh);
    const outcome = await load(bytes.subarray(0, Math.floor(0.8 * bytes.length))).catch((e) => e);
    // OBJ states no counts; buildHead finds the hole.
    if (outcome.triangles) expect(bytes.toString()).toMatch(/^(#|v) /);
    else expect(outcome.code).toMatch(/damaged-file|unknown-format/);
  });
});

test.each(["obj", "ply-text", "freesurfer-text"])(
  "%s may end its lines with CR",
  async (format) => {
    const read = await load(meshWriters[format](mesh).toString().replaceAll("\n", "\r"));
    expect(read.triangles).toEqual(mesh.triangles);
  },
);

test("polygons are cut into triangles, and two files are joined", async () => {
  const square = Buffer.from("v 0 0 0\r\nv 99 0 0\r\nv 99 99 0\r\nv 0 99 0\r\nf 1 2 3 4");
  expect((await loadMesh([square, square])).triangles).toEqual([
    0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7,
  ]);
});

test.each([
  ["Fp1,Fp2\n1,2\n", "unknown-format", /FreeSurfer, GIfTI, OBJ, STL or PLY/],
  ["v 0 0 0\nv 99 0 x\n", "damaged-file", /Line 2 of head has "x"/],
  ["v 0 0 0\nv 99 0 0\nf 1 2 3\n", "damaged-file", /needs 3 vertices/],
  ["v 0 0 0\nv 99 0 0\n", "unsupported-file", /no faces/],
  ["v 0 0 0\nv 9e4 0 0\nv 0 1 0\nf 1 2 3", "bad-geometry", /90000 across/],
  ["ply\nformat ascii 1.0\nelement vertex 4000000000\nend_header\n", "limit-exceeded", /Decimate/],
  ['<GIFTI><DataArray Intent="NIFTI_INTENT_SHAPE"/></GIFTI>', "unsupported-file", /not a surface/],
])("%j is refused with its cause", async (text, code, cause) => {
  await expect(load(text)).rejects.toMatchObject({ code, message: expect.stringMatching(cause) });
});

dataTest("real hemispheres have the extent that NumPy finds", async () => {
  const sides = ["left", "right"].map((side) => dataPath(`geometry/fsaverage/pial_${side}.gii`));
  const { vertices, triangles } = await loadMesh(sides);
  expect([vertices.length, triangles.length]).toEqual([3 * 20484, 3 * 40960]);
  const left = triples(vertices).slice(0, 10242);
  expect(Math.min(...left.map(([, y]) => y))).toBeCloseTo(-104.69203, 4);
  expect(Math.max(...left.map(([x]) => x))).toBeCloseTo(1.2215629, 4);
});
