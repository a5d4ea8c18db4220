import { readdirSync } from "node:fs";
import { loadMontage, placeElectrodes } from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { relativeError } from "../support/numbers.mjs";

const cap = await loadMontage("biosemi32");
const load = (text) => loadMontage({ name: "cap.txt", bytes: Buffer.from(text) });
const degrees = (radians) => (radians * 180) / Math.PI;

/** The cap as text, from a function of each electrode's label and coordinates in every system. */
function rows(format, end = "\n") {
  const lines = cap.electrodes.map(({ label, position: [x, y, z] }, i) => {
    const [polar, azimuth] = [degrees(Math.acos(z / 92)), degrees(Math.atan2(y, x))];
    const [theta, phi] = x < 0 ? [-polar, azimuth - 180 * Math.sign(azimuth)] : [polar, azimuth];
    return format({ label, n: i + 1, x, y, z, polar, azimuth, theta, phi });
  });
  return lines.map((line) => line + end).join("");
}

const commas = (text) => text.replaceAll(".", ",");
const plain = rows((e) => `${e.label},${e.x},${e.y},${e.z}`);
const csv = `label,x,y,z\n${plain}`;

test.each(
  Object.entries({
    csv,
    "no header": plain,
    "semicolons and decimal commas": commas(csv.replaceAll(",", ";")),
    "quoted decimal commas": rows((e) => commas(`"${e.label}","${e.x}","${e.y}","${e.z}"`)),
    "UTF-16 with tabs": Buffer.from(`\ufeff${csv.replaceAll(",", "\t")}`, "utf16le"),
    "a title, padding and CR": `sep=,\rCap of 2024,,,\r,,,\r${csv.replaceAll("\n", ",,\r")},,,\r`,
    "other columns": `,Z (cm),type,Name,X (cm),Y (cm)\n${rows((e) => `${e.n},${e.z / 10},EEG,${e.label},${e.x / 10},${e.y / 10}`)}`,
    "metres, nose first": `name\tx\ty\tz\n${rows((e) => `${e.label}\t${e.y / 1e3}\t${-e.x / 1e3}\t${e.z / 1e3}`)}`,
    "y up": rows((e) => `${e.label},${e.x},${e.z},${-e.y}`),
    sfp: rows((e) => `${e.label} ${e.x / 10} ${e.y / 10} ${e.z / 10}`),
    xyz: rows((e) => `${e.n} ${e.x} ${e.y} ${e.z} ${e.label}`),
    locs: rows((e) => `${e.n} ${90 - e.azimuth} ${e.polar / 180} ${e.label.padEnd(4, ".")}`),
    sph: rows((e) => `${e.n} ${e.azimuth - 90} ${90 - e.polar} ${e.label}`),
    besa: `32\n${rows((e) => `EEG ${e.label} ${e.theta} ${e.phi} 92`)}`,
    "bare theta and phi": rows((e) => `${e.label} ${e.theta} ${e.phi}`),
    "theta and phi from the equator": `label theta phi\n${rows((e) => `${e.label} ${e.azimuth} ${90 - e.polar}`)}`,
    "ANT elc": `UnitPosition\tmm\nPositions\n${rows((e) => `${e.label} :\t${e.x} ${e.y} ${e.z}`)}Labels\n${rows((e) => e.label, "\t")}`,
    bvef: `<Electrodes><!-- <Electrode> -->${rows((e) => `<Electrode><Name>${e.label}</Name><Theta>${e.theta}</Theta><Phi>${e.phi}</Phi></Electrode>`)}</Electrodes>`,
  }),
)("reads %s", async (_, text) => {
  const { electrodes } = await load(text);
  expect(electrodes.map(({ label }) => label)).toEqual(cap.electrodes.map(({ label }) => label));
  const positions = (list) => list.map(({ position }) => position);
  expect(relativeError(positions(electrodes), positions(cap.electrodes))).toBeLessThan(1e-7);
});

test("rows without a position are left out and named", async () => {
  const { electrodes, warnings } = await load(
    `${csv}HEOG,n/a,n/a,n/a\nREF,0,0,0\nGND,,,\nTotal,0,9,900\n`,
  );
  expect(electrodes).toHaveLength(32);
  expect(warnings.join()).toMatch(/Total.*HEOG and GND.*REF/);
});

test.each([
  ["a word for a number", `${csv}Iz,0,-8o,3`, "damaged-file", /line 34.*8o/],
  ["a short row", `${plain}Iz,0,-80`, "damaged-file", /line 33.*Iz/],
  ["unquoted decimal commas", commas(csv), "damaged-file", /decimal mark/],
  ["two decimal marks", `${csv}Iz,"1,234",-80,3`, "damaged-file", /points and commas/],
  ["one label at two places", `${csv}Cz,1,2,90`, "damaged-file", /two positions for "Cz"/],
  ["an elc cut short", "Positions\n1 2 3\n4 5 6\nLabels\nCz\n", "damaged-file", /2 positions/],
  ["x and y", `label,x,y\n${rows((e) => `${e.label},${e.x},${e.y}`)}`, "bad-geometry", /flat 2D/],
  ["bare x and y", rows((e) => `${e.label} ${e.x} ${e.y}`), "bad-geometry", /flat 2D/],
  ["a .lay", rows((e) => `${e.n} ${e.x} ${e.y} 0.1 0.1 ${e.label}`), "bad-geometry", /flat 2D/],
  ["samples", rows((e) => `${e.n},${e.n % 5},${e.n % 3},${-e.n}`), "unknown-format", /not an el/],
  ["motion", `time,x,y,z\n${rows((e) => `${e.n},1,2,3`)}`, "unknown-format", /not an el/],
  ["nothing", "", "unknown-format", /empty/],
])("refuses %s", async (_, text, code, message) => {
  await expect(load(text)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});

// Each file with its count, its radius in mm, and an electrode at the front and one on the left.
dataTest.each([
  ["electrodes/EGI-sensorplacement2.xyz", 128, 93, "E16", "E45"],
  ["electrodes/EGI_256.csd", 256, 92, "E26", "E69"],
  ["electrodes/GSN-HydroCel-129.sfp", 129, 87, "E15", "E45"],
  ["electrodes/GSN-HydroCel-257.sfp", 257, 99, "E26", "E69"],
  ["electrodes/RNP-LA-32.bvef", 34, 92, "Fpz Gnd", "T7"],
  ["electrodes/Standard-10-20-Cap19.locs", 19, 92, "Fp1", "T7"],
  ["electrodes/Standard-10-20-Cap81.ced", 81, 92, "Fpz", "T7"],
  ["electrodes/Standard-10-5-Cap385_witheog.elp", 353, 85, "Fpz", "T7"],
  ["electrodes/bids_ds000117/sub-01_electrodes.tsv", 70, 92, "EEG002", "EEG030"],
  ["electrodes/bids_face13/sub-001_electrodes.tsv", 128, 84, "C17", "D12"],
  ["electrodes/biosemi128.txt", 128, 92, "C17", "D23"],
  ["electrodes/biosemi64.txt", 64, 92, "Fpz", "T7"],
  ["electrodes/colin27_1005.elc", 343, 99, "Fpz", "T7"],
  ["electrodes/easycap-M1.txt", 74, 92, "Fpz", "T7"],
  ["electrodes/electrocap72.elp", 70, 98, "FPZ", "T7"],
  ["electrodes/spherical_1005.tsv", 344, 92, "Fpz", "T7"],
  ["eeglab/eeglab_chan32.locs", 32, 92, "FPz", "T7"],
  ["csv/eeglab_pnas_chan14.locs", 14, 92, "Fpz", "T3"],
])("%s has its nose forward, its left on the left and a head's size", async (file, ...expected) => {
  const [count, radius, front, left] = expected;
  const montage = await loadMontage(dataPath(file));
  const { sphere, refusal } = await placeElectrodes(montage);
  const along = (name, axis) => {
    const { position } = montage.electrodes.find(({ label }) => label === name);
    const offset = position.map((x, i) => x - sphere.centre[i]);
    return offset[axis] / Math.hypot(...offset);
  };
  expect([montage.electrodes.length, refusal]).toEqual([count, undefined]);
  expect(Math.round(sphere.radius)).toBe(radius);
  expect(along(front, 1)).toBeGreaterThan(0.85);
  expect(along(left, 0)).toBeLessThan(-0.85);
  expect(montage.electrodes.reduce((sum, { label }) => sum + along(label, 2), 0)).toBeGreaterThan(
    0,
  );
});

dataTest("no recording passes for an electrode file", async () => {
  for (const folder of ["csv", "edf", "brainvision", "eeglab"]) {
    for (const name of readdirSync(dataPath(folder)).filter((file) => !file.endsWith(".locs"))) {
      const loading = loadMontage(dataPath(`${folder}/${name}`));
      await expect(loading, name).rejects.toMatchObject({ code: "unknown-format" });
    }
  }
});
