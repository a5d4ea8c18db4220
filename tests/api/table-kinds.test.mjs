// Tables that can be taken for something that they are not. All their values are simulated.
import { loadMontage, openRecording, previewTable } from "scalpfield";
import { describe, expect, onTestFinished, test } from "vitest";
import { SITES, serveFiles } from "../support/host.mjs";
import { noise, relativeError } from "../support/numbers.mjs";

const file = (text, name = "table.csv") => ({ name, bytes: Buffer.from(text) });
const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));
const lines = (rows, delimiter = ",") => rows.map((row) => `${row.join(delimiter)}\n`).join("");
const eeg = range(32, (seed) => [...noise(2000, seed)].map((x) => Math.round(2e4 * x) / 1000));
const frame = (i, count) => eeg.slice(0, count).map((values) => values[i % 2000]);

async function read(source, settings) {
  const recording = await openRecording(source, settings);
  onTestFinished(() => recording.close());
  const { channels, warnings, ...info } = recording.info;
  const events = (await recording.events()).map(({ onset, label }) => [onset, label]);
  const [labels, data] = [channels.map(({ label }) => label), await recording.read()];
  return { ...info, channels, labels, events, data, warnings: warnings.join("\n") };
}

const expectEeg = ({ data }, count, samples = 2000) =>
  expect(
    relativeError(
      data,
      eeg.slice(0, count).map((row) => row.slice(0, samples)),
    ),
  ).toBeLessThan(1e-9);

const expectRefusal = (opening, code, message) =>
  expect(opening).rejects.toMatchObject({ code, message: expect.stringMatching(message) });

describe("Neuroelectrics", () => {
  const easy = (count, others = []) =>
    lines(
      range(2000, (i) => [
        ...frame(i, count).map((x) => Math.round(1000 * x)),
        ...others,
        i === 500 ? 7 : 0,
        1.5e12 + 2 * i,
      ]),
      "\t",
    );
  const info = (labels) =>
    `EEG Settings\nTotal number of channels: 8\nNumber of EEG channels: ${labels.length}\n` +
    "EEG sampling rate: 500 Samples/second\nEEG units: nV\nEEG montage:\n" +
    labels.map((label, i) => ` Channel ${i + 1}: ${label}\n`).join("") +
    "Accelerometer sampling rate: 100 Samples/second\n";

  test.each([
    ["a.easy", 8, []],
    ["a.easy", 20, [-150, 9800, 320]],
    ["renamed.txt", 8, [-150, 9800, 320]],
    ["renamed.txt", 32, []],
  ])("%s with %d channels and %j opens unasked, in nV", async (name, count, others) => {
    const found = await read(file(easy(count, others), name));
    expect(found).toMatchObject({ format: "Neuroelectrics table", rate: 500, events: [[1, "7"]] });
    expectEeg(found, count);
  });

  test("the .info file gives the count and the names, also from beside a URL", async () => {
    const labels = ["P7", "P4", "Cz", "Pz"];
    const files = {
      "a.easy": Buffer.from(easy(4, [1, 2, 3])),
      "a.info": Buffer.from(info(labels)),
    };
    const host = await serveFiles(files);
    onTestFinished(host.close);
    const given = Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
    for (const source of [given, new URL("ranges/a.easy", host.url)]) {
      const found = await read(source);
      expect(found.labels).toEqual(labels);
      expectEeg(found, 4);
    }
    await expectRefusal(read(given[0]), "needs-answer", /\.info file/);
    expectEeg(await read(given[0], { columns: ["1-4"] }), 4);
    await expectRefusal(read(given[1]), "unknown-format", /\.easy file/);
  });
});

describe("values a thousand times those of EEG", () => {
  const table = (change) =>
    file(lines([SITES.slice(0, 8), ...range(2000, (i) => frame(i, 8).map((x) => change(x, i)))]));

  test.each([
    ["nanovolts", (x) => 1000 * x],
    ["counts round the middle of 24 bits", (x) => 2 ** 23 + Math.round(x)],
  ])("%s are asked about", async (_, change) => {
    await expect(read(table(change), { rate: 250 })).rejects.toMatchObject({ setting: "unit" });
  });

  test("the answer is used, and a wrong one is warned of", async () => {
    const nanovolts = table((x) => 1000 * x);
    const right = await read(nanovolts, { rate: 250, unit: "nV" });
    expectEeg(right, 8);
    expect(right.warnings).toBe("");
    expect((await read(nanovolts, { rate: 250, unit: "uV" })).warnings).toMatch(/more than EEG/);
  });

  test("a large offset that drifts is ordinary", async () => {
    const found = await read(
      table((x, i) => 3e5 * Math.exp(-i / 4000) + x),
      { rate: 250 },
    );
    expect([found.labels.length, found.warnings]).toEqual([
      8,
      expect.not.stringMatching(/more than/),
    ]);
  });
});

describe("counters, indices and clocks", () => {
  const names = SITES.slice(0, 8);
  // Every thirtieth stamp is late, so the next one goes back.
  const jittered = (i) => (2342069.927 + i / 125 + (i % 30 === 29 ? 0.011 : 0)).toFixed(3);

  test.each([
    [",", ";"],
    [",", "\t"],
    [";", ","],
    [" ", ","],
    ["\t", " "],
    [",", ","],
  ])("a header parted by %j names rows parted by %j", async (above, below) => {
    const header = [
      "Timestamp",
      ...names,
      ...(above === " " ? [] : ["2020-01-01T00:00:00"]),
      "fs=125",
    ];
    const rows = range(2000, (i) => [jittered(i), ...frame(i, 8)]);
    const found = await read(file(lines([header], above) + lines(rows, below)));
    expect(found).toMatchObject({ labels: names, rate: 125 });
    expect(found.warnings).toContain("by the file's header");
    expectEeg(found, 8);
  });

  test("so does one that a spreadsheet has saved as a single cell", async () => {
    const rows = range(2000, (i) => [jittered(i), ...frame(i, 8)]);
    const header = `"${["Timestamp", ...names].join(",")}",,,,,,,,\n`;
    expect((await read(file(header + lines(rows)))).labels).toEqual(names);
  });

  const counts = {
    "a counter": (i) => i,
    "a counter that wraps": (i) => (2 * i) % 256,
    "a packet number": (i) => Math.floor(i / 12) + 40,
    "a clock": (i) => (i / 125).toFixed(3),
    "a jittered clock": jittered,
    "a clock in bursts": (i) => 81234 + 8 * (i - (i % 10)),
  };
  describe.each([0, 3, 8])("in column %d", (place) => {
    test.each(Object.entries(counts))("%s is no channel", async (_, count) => {
      const rows = range(2000, (i) => frame(i, 8).toSpliced(place, 0, count(i)));
      for (const header of [[], [range(9, (i) => `Column${i + 1}`)]])
        expectEeg(await read(file(lines([...header, ...rows])), { rate: 125 }), 8);
    });
  });

  test("one under an electrode's name is kept, with a warning", async () => {
    const found = await read(file(lines([names, ...range(2000, (i) => [i, ...frame(i, 7)])])), {
      rate: 125,
    });
    expect(found.labels).toEqual(names);
    expect(found.warnings).toMatch(/count up.*: Fp1\./);
  });
});

test("a marker column that holds a signal gives no events, and the other still does", async () => {
  const rows = range(2000, (i) => [i / 250, eeg[0][i], eeg[1][i], i === 250 ? 3 : 0]);
  const found = await read(file(lines([["time", "Cz", "Trigger", "marker"], ...rows])));
  expect(found.events).toEqual([[1, "3"]]);
  expect(found.warnings).toMatch(/"Trigger".*no steady codes/);
});

describe("what a table says of its recording", () => {
  const body = (time) =>
    lines([["time", "C3", "C4"], ...range(200, (i) => [time(i), ...frame(i, 2)])]);
  const under = async (preamble) =>
    (await read(file(`${preamble}\n${body((i) => i / 250)}`))).channels;

  test.each([
    "# HP:0.5Hz LP:40Hz N:50Hz",
    "High-pass filter: 0.5 Hz\nLow pass (Hz),40\nNotch = 50 Hz",
    "% Bandpass 0,5 - 40 Hz; notch at 50 Hz",
  ])("%j gives its filters", async (preamble) => {
    const filters = { highPass: 0.5, lowPass: 40, notches: [50] };
    expect(await under(preamble)).toMatchObject([{ filters }, { filters }]);
  });

  test("filters that are off, and time constants, give none", async () => {
    expect(await under("# Highpass: 10 s\n# Lowpass: off\n# Notch: 0\n# N: 200")).toEqual(
      await under("#"),
    );
  });

  test("bad channels are marked", async () => {
    expect((await under("# Bad channels: Fp1, c4")).map(({ bad }) => Boolean(bad))).toEqual([
      false,
      true,
    ]);
  });

  test("a jump in time is a gap, a step back is a cut, and a restart is a trial", async () => {
    const breaks = async (time) => (await read(file(body(time)))).breaks;
    expect(await breaks((i) => (i + (i >= 50 ? 99 : 0) - (i >= 150 ? 70 : 0)) / 250)).toEqual([
      "gap",
      "cut",
    ]);
    expect(await breaks((i) => ((i % 100) - 25) / 250)).toEqual(["trial"]);
  });
});

describe("a column that starts without values", () => {
  const table = (name, cell, samples) =>
    file(
      lines([
        ["time", "C3", "C4", name],
        ...range(samples, (i) => [i / 250, ...frame(i, 2), cell(i)]),
      ]),
    );

  test.each([
    ["none, then text", (i) => (i < 1000 ? "none" : "task"), 3000],
    ["none throughout", () => "none", 3000],
    ["nothing for several blocks, then text", (i) => (i < 60_000 ? "" : "task"), 70_000],
  ])("is left out if it holds %s", async (_, cell, samples) => {
    const found = await read(table("phase", cell, samples));
    expect(found).toMatchObject({ labels: ["C3", "C4"], samples });
    expect(found.warnings).toContain("Not read as channels: phase.");
  });

  test("is a channel if numbers follow", async () => {
    const found = await read(table("Left", (i) => (i < 60_000 ? "None" : 5), 70_000));
    expect([found.labels[2], found.data[2][0], found.data[2][69_999]]).toEqual(["Left", NaN, 5]);
  });
});

describe("one value a row", () => {
  const cells = (make, channels = 4, samples = 256) =>
    range(2 * channels * samples, (i) => [...make(i, channels, samples), eeg[0][i % 2000]]);
  const byChannel = (name) => (i, channels, samples) => [
    Math.floor(i / samples / channels),
    name(Math.floor(i / samples) % channels),
    i % samples,
  ];
  const bySample = (name) => (i, channels) => [Math.floor(i / channels) / 250, name(i % channels)];
  const [site, number] = [(i) => SITES[i], (i) => i + 1];

  test.each([
    ["trial, site, sample", lines(cells(byChannel(site)), " ")],
    ["trial, number, sample", lines(cells(byChannel(number)))],
    ["long trials", lines(cells(byChannel(number), 4, 3000))],
    ["time, site", lines(cells(bySample(site)))],
    ["time, number", lines(cells(bySample(number)))],
    ["named numbers", `time,channel,value\n${lines(cells(bySample(number)))}`],
    ["sites under another name", `time,lead,value\n${lines(cells(bySample(site)))}`],
  ])("is refused: %s", async (_, text) => {
    await expectRefusal(read(file(text), { rate: 250 }), "unsupported-file", /Pivot/);
  });

  test("is not supposed of channels beside a trial and a sample number", async () => {
    const rows = range(2000, (i) => [Math.floor(i / 100), i % 100, ...frame(i, 3)]);
    expectEeg(await read(file(lines(rows)), { rate: 250 }), 3);
  });
});

describe("a binary file under a header of text", () => {
  const header = range(300, (i) => `Parameter${i} ${i} 0 1 ${2 * i}\r\n`).join("");
  const bodies = [Int16Array.from(eeg.flat(), (x) => 10 * x), Float32Array.from(eeg.flat())];

  test.each([
    ["BCI2000V= 1.1 HeaderLen= 7800 SourceCh= 32\r\n", /a BCI2000 file/],
    ["######## Neuralynx Data File Header\r\n", /a Neuralynx file/],
    ["Recorder 2\r\n", /binary file.*starts with text/],
  ])("that starts with %j is refused as what it is", async (first, message) => {
    for (const { buffer } of bodies) {
      const bytes = Buffer.concat([Buffer.from(first + header), Buffer.from(buffer)]);
      await expect(read({ name: "run.raw", bytes }, { rate: 250 })).rejects.toThrow(message);
    }
  });

  test("is not supposed of a table whose last block is damaged", async () => {
    const text = lines([["time", "Cz"], ...range(20_000, (i) => [i / 250, eeg[0][i % 2000]])]);
    const bytes = Buffer.concat([Buffer.from(text), Buffer.alloc(512, 1)]);
    expect((await read({ name: "run.csv", bytes })).samples).toBe(20_000);
  });
});

describe("BESA", () => {
  const rows = (count, scale = 1) =>
    lines(
      eeg.slice(0, count).map((row) => row.slice(0, 20).map((x) => scale * x)),
      " ",
    );
  const first = "Npts= 20   TSB= -8.0 DI= 4.0 SB= 1.000 SC= 200.0";
  const labels = `${SITES.join(" ")} \n`;

  test("an .avr has named channels in rows, and starts before its event", async () => {
    const average = file(`${first} Nchan= 19\n${labels}${rows(19)}`, "a.avr");
    const found = await read(average);
    expect(found).toMatchObject({
      labels: SITES,
      rate: 250,
      segments: [{ count: 20, onset: -0.008 }],
    });
    expectEeg(found, 19, 20);
    expect(await previewTable(average)).toMatchObject({ device: "BESA", orientation: "rows" });
  });

  test("an older one has no labels, and may be scaled and have a rounded interval", async () => {
    const found = await read(file(`Npts= 20 TSB= 0 DI= 3.906 SB= 8 SC= 200\n${rows(20, 8)}`));
    expect(found.rate).toBe(256);
    expectEeg(found, 20, 20);
  });

  test("a .mul has them in columns", async () => {
    const head =
      "TimePoints= 20 Channels= 19 BeginSweep[ms]= -10.00 SamplingInterval[ms]= 2.000 Bins/uV= 2.000\n";
    const body = lines(
      range(20, (i) => frame(i, 19).map((x) => 2 * x)),
      " ",
    );
    const found = await read(file(head + labels + body));
    expect(found).toMatchObject({ labels: SITES, rate: 500, segments: [{ onset: -0.01 }] });
    expectEeg(found, 19, 20);
    await expectRefusal(
      read(file((head + labels + body).repeat(2))),
      "damaged-file",
      /one segment/,
    );
  });

  test.each([18, 20])("%d rows under 19 labels are refused", async (count) => {
    await expectRefusal(
      read(file(`${first} Nchan= 19\n${labels}${rows(count)}`)),
      "damaged-file",
      /19/,
    );
  });

  test("any table may name its rows on a line above them", async () => {
    const found = await read(file(`${SITES.slice(0, 8).join(" ")}\n${rows(8)}`), { rate: 250 });
    expect(found.labels).toEqual(SITES.slice(0, 8));
    expectEeg(found, 8, 20);
  });
});

describe("a table of people", () => {
  const people = "Anna Ben Carla Dev Emma Femi Gus Hana Ivo Jo Kim Liz".split(" ");
  const facts = (i, count) => [
    20 + ((7 * i) % 31),
    ...range(count, (k) => 50 + ((13 * i * (k + 2)) % 47)),
  ];
  const table = (header, name, count = 1) =>
    file(lines([...header, ...people.map((_, i) => [name(i), ...facts(i, count)])]));

  test.each([
    ["names", table([["name", "age", "score"]], (i) => people[i])],
    ["no header", table([], (i) => people[i])],
    ["two scores", table([["name", "age", "before", "after"]], (i) => people[i], 2)],
    ["codes", table([["participant_id", "age", "score"]], (i) => `P${i + 1}`)],
    ["numbers", table([["id", "age", "score"]], (i) => i + 1)],
    ["many scores", table([["name", "age", ...range(8, (k) => `score${k}`)]], (i) => people[i], 8)],
  ])("with %s is neither a recording nor electrodes", async (_, source) => {
    await expectRefusal(read(source, { rate: 250 }), "unknown-format", /is not a recording/);
    await expectRefusal(loadMontage(source), "unknown-format", /is not an electrode file/);
  });
});
