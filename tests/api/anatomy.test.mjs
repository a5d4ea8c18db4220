import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildHead,
  buildOperator,
  createMontage,
  leadField,
  loadMesh,
  loadMontage,
  memoryUsage,
  parseSettings,
  placeElectrodes,
  placeOnHead,
  volumeGrid,
} from "scalpfield";
import { beforeAll, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { compareColumns, nestedRadii, nestedShells, spiral } from "../support/lead-fields.mjs";
import { icosphere, meshWriters, moved, triples } from "../support/meshes.mjs";
import { relativeError } from "../support/numbers.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";

const quick = { model: "bem", vertices: 162 };
const distance = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));
const farthest = (a, b) =>
  Math.max(...triples(a).map((p, i) => distance(p, b.slice(3 * i, 3 * i + 3))));
const spheres = (level) => {
  const [innerSkull, outerSkull, scalp] = nestedRadii.map((radius) => icosphere(radius, level));
  return { innerSkull, outerSkull, scalp, alignment: "none" };
};

let cap;
let generated;
beforeAll(async () => {
  cap = await placeElectrodes(await loadMontage("biosemi64"));
  generated = await buildHead(cap, { model: "bem", vertices: 362 });
});

test("642 vertices on nested spheres are within 3% and 5% out to 0.8 of the radius", async () => {
  const bem = structuredClone(await buildHead(cap, spheres(3)));
  const exact = await buildHead(cap, { shells: nestedShells });
  const points = [0, 0.4, 0.6, 0.7, 0.8].flatMap((fraction) => spiral(40, 92 * fraction));
  const { shape, magnitude } = compareColumns(
    await leadField(bem, points),
    await leadField(exact, points),
    64,
  );
  expect(Math.max(...shape)).toBeLessThan(0.03);
  expect(Math.max(...magnitude)).toBeLessThan(0.05);
});

test("a central dipole in the homogeneous sphere gives 3 cos θ / 4πσR²", async () => {
  const head = await buildHead(cap, { model: "homogeneous" });
  const expected = Array.from(
    cap.positions,
    (mm) => (3e-3 * mm) / 92 / (4 * Math.PI * 0.33 * 0.092 ** 2),
  );
  expect(relativeError(await leadField(head, [0, 0, 0]), expected)).toBeLessThan(1e-9);
  expect(head.warnings.join()).toMatch(/not a real head/);
});

test.each(["homogeneous", "half-sphere", "four-shell", "bem"])(
  "the %s head's cortex and grid are in its brain",
  async (model) => {
    const head = model === "bem" ? generated : await buildHead(cap, { model });
    const some = triples(head.cortex.vertices).filter((_, i) => i % 20 === 0);
    const field = await leadField(head, [...some.flat(), ...(await volumeGrid(head, 20))]);
    expect(field.every((uV) => Math.abs(uV) < 10)).toBe(true);
    await expect(leadField(head, [0, 0, 95])).rejects.toThrow(/outside the brain/);
  },
);

test("the generated head follows a small, long head that is off centre", async () => {
  const { vertices } = moved(
    { ...generated.scalp, vertices: generated.electrodes },
    ([x, y, z]) => [0.72 * x, 0.8 * y + 10, 0.75 * z + 40],
  );
  const child = await placeElectrodes(
    await createMontage({ labels: cap.labels, positions: vertices }),
  );
  expect(farthest((await buildHead(child, quick)).electrodes, vertices)).toBeLessThan(2);
});

test("fiducials bring a turned scalp back to the electrodes, and the skull is derived", async () => {
  const turn = ([x, y, z]) => [0.6 * y - 0.8 * z + 30, 0.8 * y + 0.6 * z - 70, x + 5];
  const marks = { Nz: [0, 93, -40], LPA: [-73, 0, -40], RPA: [73, 0, -40] };
  const montage = await createMontage({ labels: cap.labels, positions: generated.electrodes });
  montage.fiducials = Object.entries(marks).map(([label, position]) => ({ label, position }));
  const [nasion, left, right] = Object.values(marks).map(turn);
  const head = await buildHead(await placeElectrodes(montage), {
    vertices: 362,
    scalp: moved(generated.scalp, turn),
    fiducials: { nasion, left, right },
  });
  expect(farthest(head.scalp.vertices, generated.scalp.vertices)).toBeLessThan(1e-6);
  expect(head.warnings.join()).toMatch(
    /decimated from 10242 to 362.*No inner skull.*No outer skull/,
  );
  const points = spiral(10, 40);
  const { shape } = compareColumns(
    await leadField(head, points),
    await leadField(generated, points),
    64,
  );
  expect(Math.max(...shape)).toBeLessThan(0.06);
});

test.each([
  [
    "crosses the outer skull",
    "innerSkull",
    (m) => moved(m.innerSkull, ([x, y, z]) => [x, y, z + 9]),
  ],
  ["is outside the scalp", "outerSkull", () => icosphere(99, 2)],
  ["touches the outer skull", "innerSkull", (m) => m.outerSkull],
  ["is open", "scalp", (m) => ({ ...m.scalp, triangles: m.scalp.triangles.slice(3) })],
  ["is inverted", "scalp", (m) => moved(m.scalp, ([x, y, z]) => [-x, y, z])],
  ["crosses the inner skull", "cortex", () => icosphere(84, 2)],
  ["no head's size", "scalp", () => icosphere(0.092, 2)],
])("a surface that %s is refused by name", async (cause, setting, make) => {
  const meshes = spheres(2);
  await expect(buildHead(cap, { ...meshes, [setting]: make(meshes) })).rejects.toMatchObject({
    code: "bad-geometry",
    setting,
    message: expect.stringContaining(cause),
  });
});

test("bad settings and damaged heads are refused before the core", async () => {
  await expect(buildHead(cap, { vertices: 1e5 })).rejects.toMatchObject({ setting: "vertices" });
  await expect(buildHead(cap, { cortex: icosphere(60, 1) })).rejects.toMatchObject({
    setting: "scalp",
  });
  await expect(buildHead(await placeElectrodes(["A", "B"]))).rejects.toMatchObject({
    code: "no-positions",
  });
  await expect(leadField(JSON.parse(JSON.stringify(generated)), [0, 0, 0])).rejects.toMatchObject({
    code: "invalid-argument",
  });
  const settings = parseSettings({ head: { scalp: generated.innerSkull } });
  expect(parseSettings(JSON.parse(JSON.stringify(settings))).head.scalp.triangles).toHaveLength(
    3 * 720,
  );
});

test("a build reports rising progress, and cancelling it frees its memory", async () => {
  const before = (await memoryUsage()).used;
  const controller = new AbortController();
  const seen = [];
  const onProgress = (fraction) => seen.push(fraction) > 10 && controller.abort();
  await expect(
    buildHead(cap, { model: "bem" }, { signal: controller.signal, onProgress }),
  ).rejects.toMatchObject({ code: "cancelled" });
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toBeLessThan(0.5);
  expect((await memoryUsage()).used - before).toBeLessThan(1000);
});

dataTest("fsaverage is aligned without fiducials, and its scalp carries a map", async () => {
  const load = (...names) => loadMesh(names.map((name) => dataPath(`geometry/fsaverage/${name}`)));
  const meshes = {
    vertices: 362,
    scalp: await load("scalp.obj"),
    innerSkull: await load("inner_skull.obj"),
    cortex: await load("pial_left.gii", "pial_right.gii"),
  };
  // MNE-Python's fiducials for this head.
  const fiducials = {
    nasion: [1.5, 85.1, -34.8],
    left: [-80.6, -29.1, -41.3],
    right: [84.4, -28.5, -41.3],
  };
  const known = await buildHead(cap, { ...meshes, fiducials });
  const estimated = await buildHead(cap, meshes);
  expect(known.fiducials.nasion[1]).toBeCloseTo(114, 0);
  expect(farthest(estimated.electrodes, known.electrodes)).toBeLessThan(10);
  expect(farthest(estimated.cortex.vertices, known.cortex.vertices)).toBeLessThan(12);
  expect(estimated.warnings.join()).toMatch(/estimated from its nose.*No outer skull/);

  const swapped = { ...fiducials, left: fiducials.right, right: fiducials.left };
  await expect(buildHead(cap, { scalp: meshes.scalp, fiducials: swapped })).rejects.toThrow(
    /swapped/,
  );

  const points = known.scalp.vertices;
  const { weights } = await buildOperator(
    await placeOnHead(cap, known),
    { quantity: "potential" },
    { points },
  );
  const column = cap.labels.indexOf("C3");
  const map = weights.filter((_, i) => i % 64 === column);
  const peak = triples(points)[map.indexOf(Math.max(...map))];
  expect(distance(peak, triples(known.electrodes)[column])).toBeLessThan(12);
});

test("the command line builds from files, writes them aligned, and names the flag at fault", async () => {
  const folder = scratchFolder();
  const flags = Object.entries({ scalp: 92, "inner-skull": 80 }).flatMap(([name, radius]) => {
    writeFileSync(join(folder, name), meshWriters["stl-binary"](icosphere(radius, 2)));
    return [`--${name}`, join(folder, name)];
  });
  const run = (...more) => scalpfield("head", "--montage", "biosemi64", ...flags, ...more);
  const { stdout } = run(
    "--alignment",
    "none",
    "--at",
    "0,0,20",
    "--json",
    "-o",
    join(folder, "out"),
  );
  const field = JSON.parse(stdout).electrodes.flatMap((electrode) => electrode.leadField);
  const exact = await leadField(await buildHead(cap, { shells: nestedShells }), [0, 0, 20]);
  expect(Math.max(...compareColumns(field, exact, 64).error)).toBeLessThan(0.03);
  expect((await loadMesh(join(folder, "out-outer-skull.obj"))).vertices).toHaveLength(3 * 162);
  expect(readFileSync(join(folder, "out-electrodes.csv"), "utf8")).toMatch(/^.?label,x,y,z/);
  expect(run("--outer-skull", join(folder, "scalp")).stderr).toMatch(/touches.*--outer-skull/);
});
