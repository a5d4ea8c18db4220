import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import {
  analyse,
  createRecording,
  exportRecording,
  memoryUsage,
  openRecording,
  previewTable,
} from "scalpfield";
import { expect, onTestFinished, test } from "vitest";
import { noise } from "../support/numbers.mjs";
import { scratchFolder } from "../support/programs.mjs";

const TABLE = "time,C3,C4\n0,1,2\n0.01,3,5\n";
const SITES = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");

async function simulatedFile(format) {
  const data = SITES.map((_, i) => noise(256, i).map((x) => 40 * x));
  const events = [{ onset: 1, label: "go" }];
  const recording = await createRecording({ labels: SITES, rate: 128, data, events });
  const parts = [];
  for await (const { bytes } of exportRecording(recording, { format, name: "a" }))
    parts.push(bytes);
  recording.close();
  return Buffer.concat(parts);
}

function writeScratch(name, contents) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

async function readOnce(source, settings) {
  const recording = await openRecording(source, settings);
  try {
    return (await recording.read()).map((values) => [...values]);
  } finally {
    recording.close();
  }
}

test("every kind of source gives the same samples", async () => {
  const path = writeScratch("a.csv", TABLE);
  const bytes = new TextEncoder().encode(TABLE);
  const inside = Buffer.from(`junk${TABLE}junk`).subarray(4, -4);
  const sources = [path, [path], pathToFileURL(path), bytes, bytes.buffer, inside];
  for (const source of [...sources, new Blob([TABLE]), { name: "a", bytes }]) {
    expect(await readOnce(source)).toEqual([
      [1, 3],
      [2, 5],
    ]);
  }
});

test("a URL is fetched, and a failure names its status but not its query", async () => {
  const server = createServer((request, response) => {
    response.writeHead(request.url === "/a.csv" ? 200 : 404).end(TABLE);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const base = `http://127.0.0.1:${server.address().port}`;
  expect((await readOnce(new URL("/a.csv", base)))[1]).toEqual([2, 5]);
  await expect(openRecording(new URL("/b.csv?key=1", base))).rejects.toMatchObject({
    code: "missing-file",
    message: expect.stringMatching(/b\.csv: the server answered 404/),
  });
});

test("bad arguments are refused by name", async () => {
  const table = new Blob([TABLE]);
  const refusals = [
    [() => openRecording(42), { code: "invalid-argument" }],
    [() => openRecording([]), { code: "invalid-argument" }],
    [() => openRecording(join(scratchFolder(), "none.edf")), { code: "missing-file" }],
    [() => openRecording(table, { rate: -1 }), { code: "invalid-settings", setting: "rate" }],
    [() => openRecording(table, { rate: 1e30 }), { setting: "rate" }],
    [() => openRecording(table, { unit: "kV" }), { setting: "unit" }],
    [() => openRecording(table, { sampleRate: 100 }), { code: "invalid-settings" }],
    [() => openRecording(table, {}, { signal: AbortSignal.abort() }), { code: "cancelled" }],
    [() => createRecording({ labels: ["a"], rate: 1, data: [] }), { code: "invalid-argument" }],
    [
      () => createRecording({ labels: ["a", "b"], rate: 1, data: [[1, 2], [1]] }),
      { message: expect.stringContaining("b has 1 samples and a has 2") },
    ],
  ];
  for (const [action, failure] of refusals) await expect(action()).rejects.toMatchObject(failure);
});

test("a file that shrinks while open gives an error, not wrong samples", async () => {
  const path = writeScratch("a.edf", await simulatedFile("edf"));
  const recording = await openRecording(path);
  truncateSync(path, 6000);
  await expect(recording.read()).rejects.toMatchObject({ code: "io-error" });
  recording.close();
});

test("a sparse EDF file of 6 GB is read at its end", async () => {
  const field = (value, width) => String(value).padEnd(width);
  const signal = [16, 80, 8, 8, 8, 8, 8, 80, 8, 32];
  const values = ["Cz", "", "uV", -100, 100, -100, 100, "", 1000, ""];
  const header =
    `${field(0, 168)}01.01.0000.00.00${field(512, 52)}${field(3e6, 8)}${field(1, 8)}1   ` +
    values.map((value, i) => field(value, signal[i])).join("");
  const path = writeScratch("long.edf", header);
  const descriptor = openSync(path, "r+");
  writeSync(descriptor, Int16Array.of(7, -9), 0, 4, 512 + 6e9 - 4);
  closeSync(descriptor);

  const recording = await openRecording(path);
  expect(recording.info.samples).toBe(3e9);
  expect([...(await recording.read({ start: 3e9 - 3 }))[0]]).toEqual([0, 7, -9]);
  recording.close();
});

const countDescriptors = () => (existsSync("/dev/fd") ? readdirSync("/dev/fd").length : 0);

test("200 rounds of work and failures leave no memory and no open file", async () => {
  const edf = await simulatedFile("edf");
  const good = [writeScratch("a.edf", edf), writeScratch("a.csv", await simulatedFile("csv"))];
  const bad = [
    writeScratch("cut.edf", edf.subarray(0, 700)),
    writeScratch("untimed.csv", "C3,C4\n1,2\n3,5\n"),
    writeScratch("volts.csv", "time,C3\n0,1e-5\n0.01,2e-5\n"),
    [good[0], good[0]],
    [good[0], join(scratchFolder(), "none")],
  ];
  const operator = { method: "spherical", lambda: 1e-5 };
  const round = async (i) => {
    const recording = await openRecording(good[i % 2]);
    await expect(analyse(recording, { signal: { band: [1, 500] } })).rejects.toThrow();
    const analysis = await analyse(recording, { signal: { band: [1, 40] }, operator });
    recording.close();
    expect((await analysis.result.read({ count: 8 }))[0].every(Number.isFinite)).toBe(true);
    await analysis.result.events();
    analysis.close();
    await previewTable(bad[1]);
    await expect(openRecording(bad[i % bad.length])).rejects.toThrow();
  };

  for (let i = 0; i < 10; i++) await round(i);
  const [memory, descriptors] = [await memoryUsage(), countDescriptors()];
  for (let i = 0; i < 200; i++) await round(i);
  const after = await memoryUsage();
  // Chunks are rounded up by the allocator; the smallest leak in each round would be 3,200 bytes.
  expect(after.used - memory.used).toBeLessThan(200);
  expect(after.reserved).toBe(memory.reserved);
  expect(countDescriptors()).toBeLessThanOrEqual(descriptors);
});
