import {
  createMontage,
  listMontages,
  loadMontage,
  openRecording,
  placeElectrodes,
} from "scalpfield";
import { describe, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";

const clinical = "Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".split(" ");
const numbered = (stem, count) => Array.from({ length: count }, (_, i) => `${stem}${i + 1}`);
const banks = (letters, size) => [...letters].flatMap((letter) => numbered(letter, size));
const leftOut = (placement) => placement.excluded.map(({ label }) => label);

function positionOf(placement, label) {
  const at = 3 * placement.labels.indexOf(label);
  return Array.from(placement.positions.subarray(at, at + 3));
}

describe("choosing the cap", () => {
  test.each([
    ["10-05", clinical],
    ["biosemi32", banks("A", 32)],
    ["biosemi64", banks("AB", 32)],
    ["biosemi128", banks("ABCD", 32)],
    ["biosemi128", banks("ABCD", 32).filter((_, i) => i % 9 > 0)],
    ["biosemi160", banks("ABCDE", 32)],
    ["biosemi256", banks("ABCDEFGH", 32)],
    ["hydrocel32", numbered("E", 32)],
    ["hydrocel65", numbered("E", 65)],
    ["hydrocel128", numbered("E", 124)],
    ["hydrocel129", [...numbered("E", 128), "VREF"]],
    ["hydrocel257", [...numbered("EEG E", 256), "Cz"]],
  ])("%s", async (name, labels) => {
    const placement = await placeElectrodes([...labels, "EXG1", "ECG", "Status"]);
    expect(placement).toMatchObject({ montage: name, labels });
    expect(placement.refusal).toBeUndefined();
  });

  test("A1 is an ear, the vertex or Fp1, by the company it keeps", async () => {
    const [x, , z] = positionOf(await placeElectrodes([...clinical, "A1", "A2"]), "A1");
    expect(Math.max(x, z)).toBeLessThan(-50);
    expect(positionOf(await placeElectrodes(banks("ABCD", 32)), "A1")).toEqual([0, 0, 92]);
    expect((await placeElectrodes(banks("AB", 32))).sites[0]).toBe("Fp1");
  });

  test.each([
    [numbered("E", 8)],
    [numbered("EEG ", 64)],
    [banks("ABCDEFGH", 16)],
    [banks("ABCDEF", 8)],
  ])("labels that do not tell the cap get a question (%#)", async (labels) => {
    const placement = await placeElectrodes(labels);
    expect(placement.labels).toEqual([]);
    expect(placement.refusal).toMatchObject({ code: "no-positions", setting: "montage" });
  });

  test("numbered channels follow a chosen montage's order, only if they fill it", async () => {
    const montage = "biosemi128";
    for (const labels of [numbered("EEG 00", 128), banks("ABCDEFGH", 16)]) {
      const placement = await placeElectrodes(labels, { montage });
      expect(placement.sites).toEqual(banks("ABCD", 32));
      expect(placement.warnings.join()).toContain("in its order");
    }
    for (const count of [64, 256]) {
      expect((await placeElectrodes(numbered("Ch", count), { montage })).labels).toEqual([]);
    }
  });

  test("a montage that shares only a few names by chance is refused", async () => {
    const tenTen = (await loadMontage("biosemi64")).electrodes.map(({ label }) => label);
    for (const [labels, montage] of [
      [tenTen, "biosemi128"],
      [banks("ABCD", 32), "10-10"],
    ]) {
      expect((await placeElectrodes(labels, { montage })).refusal.message).toContain(
        "wrong montage",
      );
    }
    expect((await placeElectrodes(tenTen, { montage: "biosemi16" })).refusal).toBeUndefined();
  });

  test("every built-in montage places itself, and survives JSON", async () => {
    const montages = await listMontages();
    expect(montages).toHaveLength(17);
    for (const { name, count } of montages) {
      const montage = await loadMontage(name);
      expect(JSON.parse(JSON.stringify(montage))).toEqual(montage);
      const placement = await placeElectrodes(montage);
      expect([placement.labels.length, placement.refusal]).toEqual([count, undefined]);
    }
    await expect(loadMontage("biosemi65")).rejects.toThrow(/biosemi64/);
  });
});

describe("references", () => {
  test.each(["REF", "LE", "CPz", "A1"])("a shared -%s is fine", async (reference) => {
    const labels = clinical.map((label) => `EEG ${label}-${reference}`);
    const placement = await placeElectrodes([...labels, "EEG A2-M1"]);
    expect(placement.labels).toEqual(labels);
    expect(placement.sites[7]).toBe("T7");
    expect(placement.warnings.join()).toContain("EEG A2-M1");
    expect(placement.refusal).toBeUndefined();
  });

  test("a bipolar chain is refused, even if a montage names its pairs", async () => {
    const chain = ["Fp1-F7", "F7-T7", "T7-P7", "P7-O1", "Fp1-F3", "F3-C3", "C3-P3", "P3-O1"];
    const { electrodes } = await loadMontage("biosemi16");
    const positions = electrodes.slice(0, 8).flatMap(({ position }) => position);
    for (const montage of [undefined, await createMontage({ labels: chain, positions })]) {
      const { refusal } = await placeElectrodes(chain, { montage });
      expect(refusal.code).toBe("unsuitable-data");
      expect(refusal.message).toMatch(/Fp1-F7.*bipolar/);
    }
  });

  test("two ears as references are refused", async () => {
    const { refusal } = await placeElectrodes("F3-M2 F4-M1 C3-M2 C4-M1 O1-M2 O2-M1".split(" "));
    expect(refusal.message).toContain("different ears");
  });
});

describe("settings", () => {
  test("unknown labels are listed and left out until they are assigned", async () => {
    const labels = [...clinical, "P", "VEOG", "T7"];
    const plain = await placeElectrodes(labels);
    expect(leftOut(plain)).toEqual(["P", "VEOG", "T7"]);
    expect(plain.warnings.join()).toMatch(/known for P\..*T7 \(at the same site as T3\)/);
    const assigned = await placeElectrodes(labels, { assign: { p: "po7", Cz: "" } });
    expect(assigned.sites.at(-1)).toBe("PO7");
    expect(leftOut(assigned)).toEqual(["Cz", "VEOG", "T7"]);
    expect(assigned.unused.map(({ label }) => label)).toContain("Cz");
  });

  test("bad channels are matched as leniently as labels", async () => {
    const labels = clinical.map((label) => `EEG ${label}-Ref`);
    const { bad } = await placeElectrodes(labels, { bad: ["t7", "FP1", "EEG O2-Ref"] });
    expect(bad).toEqual(["EEG Fp1-Ref", "EEG T3-Ref", "EEG O2-Ref"]);
    expect((await placeElectrodes(banks("AB", 32), { bad: ["Cz"] })).bad).toEqual(["B16"]);
  });

  test.each([
    [{ bad: ["Fp3"] }, "bad", "Fp3"],
    [{ assign: { X9: "Cz" } }, "assign", "X9"],
    [{ assign: { Cz: "Qz" } }, "assign", "Qz"],
    [{ montage: "easy" }, "montage", "10-20"],
    [{ montage: { electrodes: [{ label: "a", position: [0, 1] }] } }, "montage", "position"],
    [{ sphere: { centre: [0, 0, 0], radius: 0 } }, "sphere", "above 0"],
  ])("%j is an error", async (settings, setting, part) => {
    const message = expect.stringContaining(part);
    await expect(placeElectrodes(clinical, settings)).rejects.toMatchObject({ setting, message });
  });

  test("positions from arrays are used as they are, with a fitted or a given sphere", async () => {
    const { electrodes } = await loadMontage("biosemi32");
    const shift = [2, 10, 40];
    const positions = electrodes.flatMap(({ position }) =>
      position.map((x, i) => x / 2 + shift[i]),
    );
    const montage = await createMontage({ labels: numbered("S", 32), positions });
    const fitted = await placeElectrodes(montage);
    expect(Array.from(fitted.positions)).toEqual(positions.map((x) => expect.closeTo(x, 9)));
    expect(fitted.sphere.radius).toBeCloseTo(46, 8);
    expect(fitted.sphere.centre).toEqual(shift.map((x) => expect.closeTo(x, 8)));
    const sphere = { centre: [0, 0, 250], radius: 125 };
    expect((await placeElectrodes(montage, { sphere })).sphere).toEqual(sphere);
    await expect(createMontage({ labels: ["a"], positions: [1, 2] })).rejects.toThrow(/3 coord/);
  });
});

describe("layouts", () => {
  test("a headband is placed on the whole head's sphere, with a warning", async () => {
    const placement = await placeElectrodes(["RAW_TP9", "RAW_AF7", "RAW_AF8", "RAW_TP10"]);
    expect(placement.refusal).toBeUndefined();
    expect(placement.sphere).toEqual({ centre: [0, 0, 0], radius: 92 });
    expect(placement.warnings.join()).toContain("coarse");
  });

  test("coincident electrodes are refused by name, unless one is bad", async () => {
    const montage = await loadMontage("biosemi32");
    montage.electrodes[1].position = montage.electrodes[0].position;
    const { refusal } = await placeElectrodes(montage);
    expect(refusal.code).toBe("bad-geometry");
    expect(refusal.message).toContain("Fp1 = AF3");
    expect((await placeElectrodes(montage, { bad: ["AF3"] })).refusal).toBeUndefined();
  });

  test("a flattened cap is refused, and a flat grid is kept for the grid method", async () => {
    const drawing = await loadMontage("biosemi32");
    for (const { position } of drawing.electrodes) position[2] = 0;
    const flattened = await placeElectrodes(drawing);
    expect([flattened.refusal.code, flattened.planar]).toEqual(["bad-geometry", undefined]);

    const rows = numbered("G", 16).map((label, i) => `${label},${4 * (i % 4)},${4 * (i >> 2)},0`);
    const bytes = Buffer.from(["label,x,y,z", ...rows].join("\n"));
    const grid = await placeElectrodes(await loadMontage(bytes));
    expect([grid.refusal.code, grid.planar, grid.labels.length]).toEqual([
      "bad-geometry",
      true,
      16,
    ]);
    expect(positionOf(grid, "G7")).toEqual([8, 4, 0]);
  });

  test("a gently curved patch keeps its millimetres, and gets a sphere that it lies on", async () => {
    const rows = numbered("G", 16).map((label, i) => {
      const [x, y] = [6 * (i % 4) - 9, 6 * (i >> 2) - 9];
      return `${label},${x},${y},${Math.sqrt(92 ** 2 - x * x - y * y) - 92}`;
    });
    const patch = await placeElectrodes(await loadMontage(Buffer.from(rows.join("\n"))));
    expect(positionOf(patch, "G1")[0]).toBeCloseTo(-9, 9);
    expect(patch.sphere.centre).toEqual([0, 0, -92].map((x) => expect.closeTo(x, 3)));
  });
});

dataTest("a recording's own positions place its EEG; the user's file places EOG too", async () => {
  const recording = await openRecording(dataPath("eeglab/eeglab_data.set"));
  const own = await placeElectrodes(recording);
  expect([own.montage, leftOut(own)]).toEqual(["eeglab_data.set", ["EOG1", "EOG2"]]);
  const montage = await loadMontage(dataPath("eeglab/eeglab_chan32.locs"));
  const given = await placeElectrodes(recording, { montage });
  recording.close();
  expect(given.labels).toHaveLength(32);
  for (const label of given.labels) expect(Math.hypot(...positionOf(given, label))).toBeCloseTo(92);
  for (const label of own.labels) {
    expect(positionOf(own, label)).toEqual(
      positionOf(given, label).map((x) => expect.closeTo(x, 3)),
    );
  }
});
