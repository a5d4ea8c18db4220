// Caps whose names or files are not the usual ones.
import { createMontage, loadMontage, openRecording, placeElectrodes } from "scalpfield";
import { describe, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { SITES } from "../support/host.mjs";
import { noise, relativeError } from "../support/numbers.mjs";

const words = (text) => text.trim().split(/\s+/);
const numbered = (count) => Array.from({ length: count }, (_, i) => `E${i + 1}`);
const load = (text) => loadMontage({ name: "cap.txt", bytes: Buffer.from(text) });
const sitesOf = ({ labels, sites }) =>
  Object.fromEntries(labels.map((label, i) => [label, sites[i]]));

describe("aliases", () => {
  test("CB1, CB2, T1 and T2 get the nearest standard sites, and it is said", async () => {
    const placement = await placeElectrodes([...SITES, "CB1", "Cb2", "EEG T1-REF", "T2"]);
    expect(placement.sites.slice(19)).toEqual(["POO7", "POO8", "FT9", "FT10"]);
    expect(placement.warnings.join()).toContain("CB1 at POO7");
  });

  test("an alias yields to a channel or an electrode of that very name", async () => {
    expect((await placeElectrodes(["T1", ...SITES, "FT9"])).sites).toEqual(["T9", ...SITES, "FT9"]);
    const montage = await loadMontage("10-10");
    montage.electrodes.push({ label: "T1", position: [-80, 30, -35] });
    expect((await placeElectrodes([...SITES, "T1"], { montage })).sites.at(-1)).toBe("T1");
  });

  test("all 118 channels of the Berlin cap are placed, between the rows and the columns", async () => {
    const labels =
      words(`Fp1 AFp1 Fpz AFp2 Fp2 AF7 AF3 AF4 AF8 FAF5 FAF1 FAF2 FAF6 F7 F5 F3 F1 Fz F2
      F4 F6 F8 FFC7 FFC5 FFC3 FFC1 FFC2 FFC4 FFC6 FFC8 FT9 FT7 FC5 FC3 FC1 FCz FC2 FC4 FC6 FT8 FT10
      CFC7 CFC5 CFC3 CFC1 CFC2 CFC4 CFC6 CFC8 T7 C5 C3 C1 Cz C2 C4 C6 T8 CCP7 CCP5 CCP3 CCP1 CCP2
      CCP4 CCP6 CCP8 TP9 TP7 CP5 CP3 CP1 CPz CP2 CP4 CP6 TP8 TP10 PCP7 PCP5 PCP3 PCP1 PCP2 PCP4 PCP6
      PCP8 P9 P7 P5 P3 P1 Pz P2 P4 P6 P8 P10 PPO7 PPO5 PPO1 PPO2 PPO6 PPO8 PO7 PO3 PO1 POz PO2 PO4
      PO8 OPO1 OPO2 O1 Oz O2 OI1 OI2 I1 I2`);
    const placement = await placeElectrodes(labels);
    expect([placement.labels.length, placement.refusal]).toEqual([118, undefined]);
    const at = (label) => placement.positions.slice(3 * labels.indexOf(label)).slice(0, 3);
    // The BBCI toolbox has each of these in the middle of four sites of the 10-10 system.
    for (const line of [
      "CFC3 FC3 FC1 C3 C1",
      "FFC7 F7 F5 FT7 FC5",
      "CCP2 Cz C2 CPz CP2",
      "PCP8 CP6 TP8 P6 P8",
    ]) {
      const [middle, ...corners] = words(line).map(at);
      const mean = middle.map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis], 0));
      const off = middle.map((x, axis) => x - (92 * mean[axis]) / Math.hypot(...mean));
      expect(Math.hypot(...off), line).toBeLessThan(3);
    }
    expect(sitesOf(await placeElectrodes([...SITES, "FFC3"])).FFC3).toBe("FFC3");
  });
});

describe("a net with 10-20 names for some numbers", () => {
  const pairs = (text) => Object.fromEntries(words(text).map((pair) => pair.split("=")));
  // EGI's equivalents.
  const of128 = pairs(`E9=Fp2 E11=Fz E22=Fp1 E24=F3 E33=F7 E36=C3 E45=T3 E52=P3 E58=T5 E62=Pz E70=O1
    E75=Oz E83=O2 E92=P4 E96=T6 E104=C4 E108=T4 E122=F8 E124=F4`);
  const of64 = pairs(`E1=F10 E2=AF4 E3=F2 E4=FCz E5=Fp2 E6=Fz E7=FC1 E8=AFz E9=F1 E10=Fp1 E11=AF3
    E12=F3 E13=F5 E14=FC5 E15=FC3 E16=C1 E17=F9 E18=F7 E19=FT7 E20=C3 E21=CP1 E22=C5 E24=T7 E25=TP7
    E26=CP5 E27=P5 E28=P3 E30=P7 E31=P1 E33=PO3 E34=Pz E35=O1 E36=POz E37=Oz E38=PO4 E39=O2 E40=P2`);

  test.each([
    ["hydrocel129", 128, of128, false],
    ["hydrocel129", 128, of128, true],
    ["hydrocel65", 64, of64, false],
  ])("%s is placed whole (%#)", async (montage, count, names, sorted) => {
    const sites = [...numbered(count), "Cz"];
    const labels = sites.map((site) => names[site] ?? site);
    const placement = await placeElectrodes(sorted ? labels.toSorted() : labels);
    expect(placement).toMatchObject({ montage, excluded: [] });
    expect(labels.map((label) => sitesOf(placement)[label])).toEqual(sites);
    expect(placement.warnings.join()).toMatch(/F3 at E24|F10 at E1|Fp2 at E9/);
  });

  test("a 10-20 cap with a few channels called E1, E2 and so on is no net", async () => {
    for (const labels of [
      [...SITES, ...numbered(4)],
      [...numbered(2), ...SITES],
    ])
      expect(await placeElectrodes(labels)).toMatchObject({ montage: "10-05", labels: SITES });
  });
});

describe("a part of a head", () => {
  /** A simulated oval head, which is flattest at its sides. */
  async function part(count) {
    const electrodes = (await loadMontage("biosemi64")).electrodes.slice(0, count);
    const positions = electrodes.flatMap(({ position: [x, y, z] }) => [0.85 * x, 1.1 * y, z]);
    return createMontage({ labels: electrodes.map(({ label }) => label), positions });
  }

  test.each([15, 27])("of %d electrodes on the left does not tell its size", async (count) => {
    const { sphere, warnings } = await placeElectrodes(await part(count));
    expect(sphere.radius).toBe(92);
    expect(Math.hypot(...sphere.centre)).toBeLessThan(25);
    expect(warnings.join()).toContain("too little of the head");
  });

  test("takes the size from the rest of its montage", async () => {
    const montage = await part(64);
    const left = montage.electrodes.slice(0, 27).map(({ label }) => label);
    const { sphere } = await placeElectrodes(montage);
    expect((await placeElectrodes(left, { montage })).sphere).toEqual(sphere);
  });

  dataTest("of Colin27's 15 left frontal electrodes gets 92 mm", async () => {
    const labels = words("Fp1 AF7 AF3 F1 F3 F5 F7 FT7 FC5 FC3 FC1 C1 C3 C5 T7");
    const { electrodes } = await loadMontage(dataPath("electrodes/colin27_1005.elc"));
    const rows = electrodes.filter(({ label }) => labels.includes(label));
    const text = rows.map(({ label, position }) => [label, ...position].join(" ")).join("\n");
    const { sphere, warnings } = await placeElectrodes(await load(text));
    expect(sphere.radius).toBe(92);
    expect(warnings.join()).toContain("too little of the head");
    expect(warnings.join()).not.toContain("115");
  });
});

describe("electrode files", () => {
  test.each([
    ["names that are not where they usually lie", (i) => SITES[i]],
    ["names of no system", (i) => `X${i}`],
    ["numbers", (i) => i + 1],
  ])("BESA's rows without a radius are angles, with %s", async (_, label) => {
    const angles = [...noise(19, 1)].map((x, i) => [50 + 30 * x, (37 * i) % 90]);
    const { electrodes } = await load(
      angles.map((pair, i) => `EEG ${label(i)} ${pair.join(" ")}\n`).join(""),
    );
    // Labels may turn the whole, which keeps the angles between the electrodes.
    const cosines = electrodes.map(({ position }) =>
      position.reduce((sum, x, axis) => sum + (x * electrodes[0].position[axis]) / 92 ** 2, 0),
    );
    const [first, ...rest] = angles.map((pair) => pair.map((x) => (x * Math.PI) / 180));
    const expected = [first, ...rest].map(
      ([theta, phi]) =>
        Math.cos(theta) * Math.cos(first[0]) +
        Math.sin(theta) * Math.sin(first[0]) * Math.cos(phi - first[1]),
    );
    expect(relativeError(cosines, expected)).toBeLessThan(1e-9);
  });

  const element = (tag, fields) =>
    `<${tag}>${Object.entries(fields)
      .map(([key, value]) => `<${key}>${value}</${key}>`)
      .join("")}</${tag}>\n`;
  const writers = {
    SPM: (points) =>
      [...points, { ...points.at(-1), label: "E33" }]
        .map(({ label, position }, i) =>
          [["spmnas", "spmlpa", "spmrpa"][i] ?? label, ...position].join("\t"),
        )
        .join("\n"),
    CapTrak: (points) =>
      `<?xml version="1.0"?><BrainVisionCapTrakFileV1><CapTrakElectrodeList>${points
        .map(({ label, position: [X, Y, Z] }) =>
          element("CapTrakElectrode", { Name: label === "Nz" ? "Nasion" : label, X, Y, Z }),
        )
        .join("")}</CapTrakElectrodeList></BrainVisionCapTrakFileV1>`,
    EGI: (points) =>
      `<coordinates xmlns="x"><sensorLayout><name>Net</name><sensors>${points
        .map(({ label, position }, i) => {
          const [x, y, z] = position.map((mm) => mm / 10);
          const landmark = ["Nasion", "Left periauricular point", "Right periauricular point"][i];
          const [name, type] = landmark ? [landmark, 2] : label === "Cz" ? ["VREF", 1] : ["", 0];
          return element("sensor", { name, number: (i + 34) % 36, type, x, y, z });
        })
        .join("")}</sensors></sensorLayout></coordinates>`,
  };

  test.each(Object.keys(writers))(
    "%s's file gives what the same points give in a table",
    async (kind) => {
      const { fiducials, electrodes } = await loadMontage("hydrocel33");
      const points = [...fiducials, ...electrodes];
      const plain = await load(
        points.map(({ label, position }) => [label, ...position].join(",")).join("\n"),
      );
      const text = writers[kind](points);
      const montage = await load(text);
      const all = ({ fiducials, electrodes }, key) =>
        [...fiducials, ...electrodes].map((point) => point[key]);
      expect(all(montage, "label")).toEqual(["Nz", "LPA", "RPA", ...numbered(32), "Cz"]);
      expect(relativeError(all(montage, "position"), all(plain, "position"))).toBeLessThan(1e-12);
      await expect(openRecording(Buffer.from(text))).rejects.toThrow(/electrode positions/);
      if (kind !== "SPM") await expect(load(text.slice(0, 900))).rejects.toThrow(/cut short/);
    },
  );

  // The radii are those of a least-squares fit by SciPy.
  dataTest.each([
    ["egi128_GSN_HydroCel.sfp", [...numbered(128), "VREF"], "E15", "E45", 101],
    ["coordinates.xml", numbered(257), "E26", "E69", 99],
    ["captrak_coords.bvct", SITES, "Fp1", "T7", 107],
  ])(
    "%s places its cap, and has fiducials that are no electrodes",
    async (name, labels, front, left, radius) => {
      const montage = await loadMontage(dataPath(`electrodes/${name}`));
      expect(montage.fiducials.map(({ label }) => label).sort()).toEqual(["LPA", "Nz", "RPA"]);
      expect(montage.electrodes).toHaveLength(labels === SITES ? 66 : labels.length);
      expect((await placeElectrodes(montage)).refusal).toBeUndefined();
      const { sphere, positions, ...placement } = await placeElectrodes(labels, { montage });
      expect([placement.labels, placement.refusal]).toEqual([labels, undefined]);
      expect(Math.round(sphere.radius)).toBe(radius);
      const along = (label, axis) =>
        positions[3 * labels.indexOf(label) + axis] - sphere.centre[axis];
      expect(Math.min(along(front, 1), -along(left, 0))).toBeGreaterThan(70);
    },
  );
});
