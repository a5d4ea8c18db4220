import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  analyse,
  buildHead,
  estimateError,
  filterSignals,
  leadField,
  listMontages,
  memoryUsage,
  openRecording,
  parseSettings,
  parseSimulation,
  placeElectrodes,
  readFrame,
  simulateRecording,
  simulateTruth,
} from "scalpfield";
import { describe, expect, test } from "vitest";
import { noise, relativeError } from "../support/numbers.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));
const rms = (values) => Math.sqrt(dot(values, values) / values.length);
function centred(values) {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}
const pearson = (a, b) =>
  dot(centred(a), centred(b)) / rms(centred(a)) / rms(centred(b)) / a.length;
const triples = (list) =>
  Array.from({ length: list.length / 3 }, (_, i) => [...list.slice(3 * i, 3 * i + 3)]);

async function whole(opening) {
  const recording = await opening;
  try {
    const [data, events] = [await recording.read(), await recording.events()];
    return { data, events, info: recording.info, placement: await placeElectrodes(recording) };
  } finally {
    recording.close();
  }
}
const measured = (simulation) => whole(simulateRecording(simulation));
const truth = async (simulation, options) => (await whole(simulateTruth(simulation, options))).data;
const firstFrame = (data) => data.map(([value]) => value);

/** A moment of 1 nA·m, so that the moment over time is the course. */
const unitDipole = (course, gains) => ({ position: [0, 0, 50], moment: [0, 0, 1], course, gains });
const moments = (simulation) => truth(simulation, { quantity: "moment" });

/** The closed form for a dipole in a homogeneous sphere of 0.33 S/m, in µV. */
function closedForm({ position, moment }, direction) {
  const e = direction.map((part) => part / Math.hypot(...direction));
  const [R, away] = [0.092, e.map((part, i) => 0.092 * part - position[i] / 1000)];
  const d = Math.hypot(...away);
  const lead = away.map((a, i) => (2 * a) / d ** 3 + (e[i] + a / d) / (R * (d + dot(e, away))));
  return (1e-3 * dot(moment, lead)) / (4 * Math.PI * 0.33);
}

describe("the truth in a homogeneous sphere", () => {
  const draws = noise(48, 7);
  const dipoles = Array.from({ length: 8 }, (_, j) => ({
    position: [...draws.slice(6 * j, 6 * j + 3)].map((x) => 40 * Math.tanh(x)),
    moment: [...draws.slice(6 * j + 3, 6 * j + 6)].map((x) => 20 * x),
  }));
  const simulation = { cap: "10-20", head: "homogeneous", seconds: 0.004, dipoles };
  const potentialAt = (direction) => sum(dipoles.map((dipole) => closedForm(dipole, direction)));
  const at = (theta, phi) => [
    Math.sin(theta) * Math.cos(phi),
    Math.sin(theta) * Math.sin(phi),
    Math.cos(theta),
  ];
  const angles = [0.3, 0.9, 1.5, 2].flatMap((theta) => [0, 2, 4].map((phi) => [theta, phi]));
  const points = angles.flatMap(([theta, phi]) => at(theta, phi));
  const step = 1e-3;
  const around = (theta, phi) =>
    [
      [0, 0],
      [step, 0],
      [-step, 0],
      [0, step],
      [0, -step],
    ].map(([down, round]) => potentialAt(at(theta + down, phi + round)));

  test("the electrodes measure the closed form", async () => {
    const { data, placement } = await measured(simulation);
    const expected = triples(placement.positions).map(potentialAt);
    expect(relativeError(firstFrame(data), expected)).toBeLessThan(1e-10);
  });

  test("the CSD and the field are its derivatives", async () => {
    const csd = angles.map(([theta, phi]) => {
      const [v, south, north, east, west] = around(theta, phi);
      const bend = south + north - 2 * v + (east + west - 2 * v) / Math.sin(theta) ** 2;
      return -(bend / step ** 2 + (south - north) / (2 * step * Math.tan(theta))) / 9.2 ** 2;
    });
    const field = angles.flatMap(([theta, phi]) => {
      const [, south, north, east, west] = around(theta, phi);
      return [north - south, (west - east) / Math.sin(theta)].map((v) => v / (2 * step * 9.2));
    });
    for (const [quantity, expected] of Object.entries({ csd, field })) {
      const values = firstFrame(await truth(simulation, { quantity, points }));
      expect(relativeError(values, expected)).toBeLessThan(1e-4);
    }
  });
});

test("a half sphere is the one that dipoles are fitted in", async () => {
  const dipole = { position: [20, -30, 25], moment: [3, 4, 5] };
  const { data, placement } = await measured({ head: "half-sphere", dipoles: [dipole] });
  const head = await buildHead(placement, { model: "half-sphere" });
  const expected = triples(await leadField(head, dipole.position)).map((row) =>
    dot(row, dipole.moment),
  );
  expect(relativeError(firstFrame(data), expected)).toBeLessThan(1e-9);
});

test("every cap lies on the simulated head, and is placed without being named", async () => {
  for (const { name, count } of await listMontages()) {
    const { placement } = await measured({ cap: name, seconds: 0.004, dipoles: [] });
    expect([name, placement.labels.length, placement.refusal]).toEqual([name, count, undefined]);
    expect(placement.sphere.radius).toBeCloseTo(92, 6);
    expect(Math.hypot(...placement.sphere.centre)).toBeLessThan(1e-6);
  }
});

describe("time courses", () => {
  test("a sine has its frequency and phase", async () => {
    const [course] = await moments({
      dipoles: [unitDipole({ kind: "sine", frequency: 7, phase: 30 })],
    });
    const expected = course.map((_, i) => Math.sin((2 * Math.PI * 7 * i) / 250 + Math.PI / 6));
    expect(relativeError(course, expected)).toBeLessThan(1e-12);
  });

  test("an ERP follows each event with its label's gain, and labels come equally often", async () => {
    const waves = [
      { latency: 0.1, width: 0.02, amplitude: -2 },
      { latency: 0.3, width: 0.05 },
    ];
    const [labels, gains] = [
      ["a", "b", "c"],
      [1, 0, 0.5],
    ];
    const simulation = {
      seconds: 15.25,
      rate: 200,
      events: { labels, interval: 0.5 },
      dipoles: [unitDipole({ kind: "erp", waves }, gains)],
    };
    const { data, events } = await whole(simulateTruth(simulation, { quantity: "moment" }));
    expect(events.map(({ onset }) => onset)).toEqual(events.map((_, k) => 0.25 + k / 2));
    const order = events.map(({ label }) => label).join("");
    expect([...order].sort().join("")).toBe(labels.map((label) => label.repeat(10)).join(""));
    expect(new Set(order.match(/.../g)).size).toBeGreaterThan(2);
    const bump = (t, { latency, width, amplitude = 1 }) =>
      amplitude * Math.exp(-(((t - latency) / width) ** 2) / 2);
    const answer = (t, { onset, label }) =>
      gains[labels.indexOf(label)] * sum(waves.map((wave) => bump(t - onset, wave)));
    const expected = data[0].map((_, i) => sum(events.map((event) => answer(i / 200, event))));
    expect(relativeError(data[0], expected)).toBeLessThan(1e-12);
  });

  test("a rhythm has its frequency, its bandwidth and a size of 1", async () => {
    const [course] = await moments({
      rate: 100,
      seconds: 600,
      dipoles: [unitDipole({ kind: "rhythm", frequency: 10, bandwidth: 2 })],
    });
    expect(rms(course)).toBeCloseTo(1, 10);
    // A spectral peak of this shape has the autocorrelation exp(-π B τ) cos(2π f τ).
    for (const lag of [1, 3, 5, 10, 20]) {
      const expected = Math.exp((-Math.PI * 2 * lag) / 100) * Math.cos((2 * Math.PI * lag) / 10);
      const found = dot(course.slice(lag), course) / course.length;
      expect(Math.abs(found - expected)).toBeLessThan(0.04);
    }
  });

  test.each([-1, -0.4, 0, 0.95, 1])("a correlation of %d is met exactly", async (value) => {
    const correlation = { with: 0, value };
    const [first, ...others] = await moments({
      seconds: 1,
      dipoles: [
        unitDipole({ kind: "rhythm", frequency: 10 }),
        unitDipole({ kind: "rhythm", frequency: 10, correlation }),
        unitDipole({ kind: "noise", correlation }),
      ],
    });
    for (const other of others) {
      expect(pearson(first, other)).toBeCloseTo(value, 10);
      expect(rms(other)).toBeCloseTo(1, 10);
    }
  });
});

describe("disturbances", () => {
  const dipoles = [{ ...unitDipole({ kind: "noise" }), moment: [10, 0, 30] }];
  const clean = { cap: "biosemi32", seconds: 2, dipoles };
  const flat = (data) => data.flatMap((row) => [...row]);
  const minus = (a, b) => a.map((value, i) => value - b[i]);
  const values = async (simulation) => flat((await measured(simulation)).data);

  test("sensor noise is white, of the size asked for, and no part of the truth", async () => {
    const noisy = { ...clean, background: 3, misplacement: 4, noise: 2 };
    const rest = minus(await values(noisy), flat(await truth(noisy, { quantity: "potential" })));
    expect(rms(rest)).toBeCloseTo(2, 1);
    // One sample, one block of draws and one channel apart.
    for (const lag of [1, 16, 500]) {
      expect(Math.abs(pearson(rest.slice(lag, lag + 3000), rest.slice(0, 3000)))).toBeLessThan(
        0.06,
      );
    }
  });

  test("noise and background stay the same whatever the dipoles do", async () => {
    const disturbed = { ...clean, background: 3, noise: 1 };
    const rest = minus(await values(disturbed), await values(clean));
    expect(relativeError(rest, await values({ ...disturbed, dipoles: [] }))).toBeLessThan(1e-12);
    expect(
      relativeError(rest, await values({ ...disturbed, dipoles: [], seed: 2 })),
    ).toBeGreaterThan(1);
  });

  test("electrodes are misplaced by the distance asked for", async () => {
    // Central dipoles give potentials in proportion to the coordinates of where an electrode is.
    const coordinate = async (axis) => {
      const dipole = { position: [0, 0, 0], moment: [0, 0, 0].with(axis, 1) };
      const simulation = { cap: "10-05", seconds: 0.004, dipoles: [dipole], misplacement: 5 };
      return measured({ ...simulation, head: "homogeneous" });
    };
    const axes = [await coordinate(0), await coordinate(1), await coordinate(2)];
    const perMm = closedForm({ position: [0, 0, 0], moment: [1, 0, 0] }, [1, 0, 0]) / 92;
    const misses = triples(axes[0].placement.positions).map((stated, i) =>
      Math.hypot(...stated.map((part, axis) => axes[axis].data[i][0] / perMm - part)),
    );
    expect(Math.abs(rms(misses) - 5)).toBeLessThan(0.4);
  });

  test("the truth is filtered as the recording is", async () => {
    const signal = { band: [5, 30], resample: 125 };
    const expected = await filterSignals(await truth(clean), 250, signal);
    expect(relativeError(flat(await truth(clean, { signal })), flat(expected))).toBeLessThan(1e-9);
  });
});

test.each(["mne", "fieldtrip", "csd-toolbox"])(
  "the truth comes in the unit of %s",
  async (preset) => {
    const simulation = { seconds: 0.1, dipoles: [{ position: [10, 5, 15], moment: [20, 0, 10] }] };
    const [recording, exact] = [
      await simulateRecording(simulation),
      await simulateTruth(simulation, { preset }),
    ];
    const analysis = await analyse(recording, { operator: { preset } });
    expect(exact.info.channels[0].unit).toBe(analysis.report.unit);
    const frames = [await readFrame(analysis.result, 3), await readFrame(exact, 3)];
    expect((await estimateError(...frames)).relative).toBeLessThan(0.1);
    for (const open of [analysis, recording, exact]) open.close();
    await expect(simulateTruth(simulation, { preset, quantity: "field" })).rejects.toThrow(
      "No preset",
    );
  },
);

test.each(["csd", "field"])("the true %s has an operator's channels", async (quantity) => {
  const dipole = { position: [20, 10, 30], moment: [20, 0, 10], course: { kind: "noise" } };
  const simulation = { cap: "biosemi128", seconds: 0.1, misplacement: 0.01, dipoles: [dipole] };
  const [recording, exact] = [
    await simulateRecording(simulation),
    await simulateTruth(simulation, { quantity }),
  ];
  const operator = { quantity, method: "spherical", lambda: 1e-8 };
  const analysis = await analyse(recording, { operator });
  const labelsOf = ({ info }) => info.channels.map(({ label, unit }) => [label, unit]);
  expect(labelsOf(exact)).toEqual(labelsOf(analysis.result));
  const frames = [await readFrame(analysis.result, 3), await readFrame(exact, 3)];
  expect((await estimateError(...frames)).relative).toBeLessThan(0.03);
  for (const open of [analysis, recording, exact]) open.close();
});

test("the error is relative to the truth, and passes over what is missing", async () => {
  const plain = await estimateError([4, Number.NaN, 3], [3, 100, 4]);
  expect([...plain.difference]).toEqual([1, Number.NaN, -1]);
  expect(plain.relative).toBeCloseTo(Math.SQRT2 / 5, 14);
  expect(plain.correlation).toBeCloseTo(-1, 14);
  const shifted = await estimateError([12, 8, 10], [1, -1, 0], { centred: true });
  expect([[...shifted.difference], shifted.relative]).toEqual([[1, -1, 0], 1]);
  expect((await estimateError([1], [0])).relative).toBeNaN();
  await expect(estimateError([1], [1, 2])).rejects.toThrow(/1 values and the truth 2/);
});

describe("version 1", () => {
  const path = new URL("./samples/simulations/version-1.json", import.meta.url);
  const samples = JSON.parse(readFileSync(path, "utf8"));

  test.each(samples)("gives the numbers that it always has: $name", async (sample) => {
    const { simulation, frames } = sample;
    expect(parseSettings({ simulation }).simulation).toEqual(simulation);
    for (const [quantity, expected] of Object.entries(sample.values)) {
      const { data, events } = await whole(
        quantity === "measured"
          ? simulateRecording(simulation)
          : simulateTruth(simulation, { quantity }),
      );
      const rows = [data[0], data[data.length >> 1], data.at(-1)];
      const found = rows.flatMap((row) => frames.map((frame) => row[frame]));
      expect(relativeError(found, expected)).toBeLessThan(1e-9);
      expect(events.map(({ onset, label }) => [onset, label])).toEqual(sample.events);
    }
  });
});

describe("bad simulations", () => {
  const one = (change) => ({ dipoles: [{ ...unitDipole(), ...change }] });
  const erp = { kind: "erp", waves: [{ latency: 0.1, width: 0.02 }] };
  const follower = (leader) =>
    unitDipole({ kind: "noise", correlation: { with: leader, value: 1 } });

  test.each([
    [{ version: 2, dipoles: [] }, /update Scalpfield/],
    [{ dipoles: [], nois: 1 }, /nois is not known/],
    [{}, /dipoles is missing/],
    [{ dipoles: Array(33).fill(unitDipole()) }, /list of 0 to 32/],
    [{ dipoles: [], seconds: 600 }, /150000 samples/],
    [{ dipoles: [], seconds: 0 }, /0 samples/],
    [{ dipoles: [], seconds: 1, events: { labels: ["a"] } }, /do not fit 1 s/],
    [{ dipoles: [], cap: "mine" }, /No built-in montage is called "mine"/],
    [{ dipoles: [], cap: ["Cz", "nowhere"] }, /cannot have nowhere/],
    [{ dipoles: [], cap: ["Cz", "T3", "T7"] }, /cannot have T7/],
    [one({ position: [0, 0, 79.5] }), /Dipole 1 is 79.5 mm .* allows 79/],
    [{ ...one({ position: [0, 0, -1] }), head: "half-sphere" }, /under the half sphere/],
    [one({ moment: [0, 0, Number.NaN] }), /must be a number/],
    [one({ course: { kind: "square" } }), /constant, sine, erp/],
    [one({ course: { kind: "sine", frequency: 125 } }), /under 125 Hz/],
    [one({ course: erp }), /no events/],
    [{ ...one({ gains: [1] }), events: { labels: ["a", "b"] } }, /1 gains for 2/],
    [{ dipoles: [follower(0)] }, /earlier dipole/],
    [{ dipoles: [unitDipole(), follower(0)] }, /does not vary/],
  ])("are refused with the cause: %#", async (simulation, message) => {
    await expect(simulateRecording(simulation)).rejects.toThrow(message);
  });

  test("leave no memory behind, as good ones do not", async () => {
    const run = async () => {
      await simulateRecording({ dipoles: [], background: 1, cap: "mine" }).catch(() => {});
      await simulateTruth(one({}), { signal: { notch: 500 } }).catch(() => {});
      await truth(one({}), { signal: { notch: 50 } });
      return (await memoryUsage()).used;
    };
    expect(await run()).toBeGreaterThanOrEqual((await run()) - 256);
  });

  test("are told from one that only leaves keys out", () => {
    expect(parseSimulation({ dipoles: [] })).toEqual({ version: 1, dipoles: [] });
  });
});

describe("scalpfield simulate", () => {
  const simulation = {
    cap: "10-20",
    events: { labels: ["a", "b"] },
    dipoles: [unitDipole({ kind: "noise" })],
    noise: 0.1,
  };

  test("writes the recording or its truth, and leaves the simulation's file alone", async () => {
    const folder = scratchFolder();
    const path = (name) => join(folder, name);
    writeFileSync(path("scene.json"), JSON.stringify(simulation));
    expect(
      scalpfield("simulate", path("scene.json"), "-o", path("scene.vhdr"), "--seed", "5").status,
    ).toBe(0);
    expect(JSON.parse(readFileSync(path("scene.json"), "utf8"))).toEqual(simulation);
    const [written, made] = [
      await whole(openRecording(path("scene.vhdr"))),
      await measured({ ...simulation, seed: 5 }),
    ];
    expect(relativeError(written.data[4], made.data[4])).toBeLessThan(1e-6);
    expect(written.events.map(({ onset }) => onset)).toEqual([0.5, 1.5, 2.5]);

    const apply = ["apply", path("scene.vhdr"), "-o", path("out.csv"), "--method", "hjorth"];
    expect(scalpfield(...apply, "--settings", path("scene.vhdr.json")).status).toBe(0);
    const { settings } = JSON.parse(readFileSync(path("out.json"), "utf8"));
    expect(settings).not.toHaveProperty("simulation");

    // The sidecar holds the seed that was used.
    expect(
      scalpfield("simulate", path("scene.vhdr.json"), "-o", path("csd.csv"), "--truth", "csd")
        .status,
    ).toBe(0);
    const [, row] = readFileSync(path("csd.csv"), "utf8").split(/\r?\n/);
    const expected = firstFrame(await truth({ ...simulation, seed: 5 }));
    expect(
      relativeError(
        row
          .split(",")
          .slice(1, 1 + expected.length)
          .map(Number),
        expected,
      ),
    ).toBeLessThan(1e-6);
  });
});
