// What a recording means must come back from every format, or its loss must be told.
import {
  analyse,
  analyseErp,
  exportAnalysis,
  exportRecording,
  exportTable,
  placeElectrodes,
} from "scalpfield";
import { expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { generatedRecording } from "../support/generated-recordings.mjs";
import { relativeError } from "../support/numbers.mjs";
import {
  brainVisionFiles,
  CAP,
  closedLater,
  collect,
  opened,
  waves,
} from "../support/recording-files.mjs";

const FORMATS = ["csv", "edf", "bdf", "vhdr"];
const text = ({ files }, ending) => String(files.find(({ name }) => name.endsWith(ending)).bytes);
const plain = (more) => opened(brainVisionFiles({ data: waves(CAP, 1000), ...more }));
const significant = (value) => (typeof value === "number" ? Number(value.toPrecision(5)) : value);

/** The parts of the model. Times count from the first sample, and channels go by their place. */
async function modelOf(recording) {
  const events = (await recording.events()).filter(({ kind }) => kind !== "structure");
  const { channels, segments, breaks, trialStart, rate } = recording.info;
  const first = segments[0].onset;
  const labels = channels.map(({ label }) => label);
  const { positions, montage } = await placeElectrodes(recording);
  // Without a position of their own, the channels are placed on a built-in cap.
  const isOwn = montage.startsWith("a.") || montage.startsWith("scalpfield.");
  return {
    labels,
    kinds: channels.map(({ kind }) => kind),
    units: channels.map(({ unit }) => unit),
    badChannels: channels.map(({ bad }) => bad ?? false),
    filters: JSON.stringify(
      channels.map(({ filters }) => filters),
      (_, value) => significant(value),
    ),
    positions: isOwn ? Array.from(positions, (mm) => Math.round(mm * 1000) + 0) : [],
    lengths: segments.map(({ count }) => count),
    breaks,
    onsets: segments.map(({ onset }) => Math.round((onset - first) * rate * 10)),
    trialStart: significant(trialStart ?? (first < 0 ? first : undefined)),
    events: events.map(({ onset, duration, label, kind, channel, bins }) => ({
      // BrainVision gives a type to a label that has none.
      label: label.replace(/^(Comment|Bad Interval)\//, ""),
      ...{ kind, bins, channel: labels.indexOf(channel) },
      samples: [(onset - first) * rate, duration * rate],
    })),
  };
}

/**
 * The labels of the events that did not come back. Markers and event columns lie on whole samples,
 * and one sample long is an instant.
 */
function lostEvents(found, expected) {
  const rest = [...found];
  const isFound = ({ samples: [first, length], ...said }) => {
    const index = rest.findIndex(
      ({ samples, ...other }) =>
        JSON.stringify(other) === JSON.stringify(said) &&
        Math.abs(samples[0] - first) < 0.51 &&
        Math.abs(Math.max(samples[1], 1) - Math.max(length, 1)) < 0.51,
    );
    return index >= 0 && rest.splice(index, 1);
  };
  const lost = expected.filter((event) => !isFound(event)).map(({ label }) => label);
  // Nor may any appear from nowhere.
  expect(rest.filter(({ label }) => label !== "BAD_ACQ_SKIP").length).toBeLessThanOrEqual(
    lost.length,
  );
  return lost;
}

/** What a warning must say, for each part that may be lost. */
const STRUCTURE = /does not mark the trials|does not mark borders|whole records only/;
const EXCUSES = {
  labels: /labels are 16 ASCII|changes the channel labels/,
  kinds: /channel's kind/,
  units: /states no unit/,
  badChannels: /cannot mark bad channels/,
  filters: /filters already applied/,
  positions: /own positions/,
  lengths: STRUCTURE,
  breaks: /does not mark the trials|does not mark borders/,
  onsets: STRUCTURE,
  trialStart: /does not mark the trials/,
};
/** The parts that a format has a place for, and so must keep whatever it warns of. */
const BINARY = ["units", "badChannels", "filters", "breaks", "trialStart"];
const KEPT = {
  csv: [],
  edf: BINARY,
  bdf: BINARY,
  vhdr: [...BINARY, "positions", "lengths", "onsets"],
};

test.each([
  { format: "csv", eventColumn: true },
  { format: "csv" },
  { format: "edf" },
  { format: "bdf", keepIdentity: true },
  { format: "edf", discontinuous: true },
  { format: "vhdr" },
])("generated recordings come back unchanged, or with the loss named: %j", async (options) => {
  let [lostInAll, eventsInAll] = [0, 0];
  for (let seed = 0; seed < 150; seed++) {
    const source = closedLater(await generatedRecording(seed));
    const { files, returned: warnings } = await collect(exportRecording(source, options));
    const answers = options.format === "csv" ? { unit: "uV" } : {};
    const back = await opened(files, answers);
    const [before, after] = [await modelOf(source), await modelOf(back)];
    for (const [part, excuse] of Object.entries(EXCUSES)) {
      const isExcused = warnings.some((warning) => excuse.test(warning));
      if (isExcused && !KEPT[options.format].includes(part)) continue;
      expect(after[part], `${part} of seed ${seed}: ${warnings}`).toEqual(before[part]);
    }
    const lost = lostEvents(after.events, before.events);
    // A warning quotes the labels, with a space for a line break, and may cut a long list short.
    const isNamed = (label) =>
      warnings.some(
        (warning) =>
          warning.includes(`${label.trim().replace("\n", " ")}"`) ||
          /event.* more\.$/.test(warning),
      );
    expect(
      lost.filter((label) => !isNamed(label)),
      `seed ${seed}: ${warnings}`,
    ).toEqual([]);
    lostInAll += lost.length;
    eventsInAll += before.events.length;
    if (String(after.lengths) !== String(before.lengths) && options.discontinuous) continue;
    const values = await back.read({ count: source.info.samples });
    expect(relativeError(values, await source.read()), `seed ${seed}`).toBeLessThan(1e-4);
  }
  // A writer that warned of everything would pass the rest.
  if (options.format !== "csv") expect(lostInAll / eventsInAll).toBeLessThan(1 / 3);
});

test("a plain recording leaves without a warning", async () => {
  const recording = await plain({ markers: ["Stimulus,S  1,251,1,0"] });
  const analysis = closedLater(await analyse(recording, { signal: { band: [1, 40] } }));
  for (const format of FORMATS) {
    const { returned } = await collect(exportAnalysis(analysis, { format }));
    expect(returned.warnings, format).toEqual(analysis.report.warnings);
  }
});

test.each([
  [{ preset: "cohen" }, "µV/rad²"],
  [{ preset: "csd-toolbox" }, "µV/rad²"],
  [{ preset: "fieldtrip" }, "µA/m³"],
  [{ preset: "mne" }, "V/m²"],
  [{ preset: "erplab" }, "µV/cm²"],
  [{ quantity: "field", method: "spherical" }, "µV/cm"],
])("%j is known as transformed when it comes back", async (operator, unit) => {
  const recording = await plain();
  expect(recording.info.transformed).toBe(false);
  const analysis = closedLater(await analyse(recording, { operator }));
  for (const format of FORMATS) {
    const back = await opened((await collect(exportAnalysis(analysis, { format }))).files);
    expect(back.info, format).toMatchObject({ transformed: true });
    expect(back.info.channels[0], format).toMatchObject({ kind: "eeg", unit });
    await expect(analyse(back), format).rejects.toThrow("transformed already");
  }
});

dataTest.each(["edf", "bdf", "vhdr"])(
  "EEGLAB's epochs are still 80 trials in %s",
  async (format) => {
    const source = await opened(dataPath("eeglab/eeglab_data_epochs_ica.set"));
    const written = await collect(exportRecording(source, { format }));
    const back = await opened(written.files);
    expect(back.info).toMatchObject({
      epoched: true,
      trialStart: -1,
      segments: source.info.segments,
    });
    expect(back.info.segments).toHaveLength(80);
    const settings = { operator: { quantity: "potential" } };
    const [before, after] = [await analyseErp(source, settings), await analyseErp(back, settings)];
    expect(after.potential.times).toEqual(before.potential.times);
    expect(after.potential.conditions.map(({ trials }) => trials)).toEqual([80]);
    const [found, expected] = [after, before].map(({ potential }) => potential.conditions[0].data);
    expect(relativeError(found, expected)).toBeLessThan(1e-3);
    if (format !== "vhdr") return;
    expect(text(written, "vhdr")).toContain(
      "SegmentationType=MARKERBASED\r\nSegmentDataPoints=384",
    );
    expect(text(written, "vmrk").match(/=Time 0,/g)).toHaveLength(80);
  },
);

test("an export states its filters and its positions", async () => {
  const signal = { band: [1, 40], notch: 50, harmonics: 2 };
  const analysis = closedLater(await analyse(await plain(), { signal }));
  const edf = await collect(exportAnalysis(analysis, { format: "edf" }));
  const prefiltering = 256 + 20 * 136;
  expect(edf.files[0].bytes.toString("latin1", prefiltering, prefiltering + 80).trim()).toBe(
    "HP:1Hz LP:40Hz N:50Hz N:100Hz",
  );
  const vision = await collect(exportAnalysis(analysis, { format: "vhdr" }));
  expect(text(vision, "vhdr")).toMatch(/\[Coordinates\]\r\n(.*\r\n){8}Ch9=92,-46,0\r\n/);
  const back = await opened(vision.files);
  expect(back.info.channels[0].filters).toEqual({ highPass: 1, lowPass: 40, notches: [50, 100] });
  const placed = await placeElectrodes(back);
  expect(placed.montage).toBe("scalpfield.vhdr");
  expect(relativeError(placed.positions, analysis.placement.positions)).toBeLessThan(1e-7);
});

test("BrainVision's marker types are kept", async () => {
  const markers = [
    "Bad Interval,UserDefined,500,250,0",
    "DC Correction,,800,1,0",
    "Trigger,T1,900,1,0",
    "Own Type,x,950,1,3",
  ];
  const written = await collect(exportRecording(await plain({ markers }), { format: "vhdr" }));
  expect(
    text(written, "vmrk")
      .match(/(?<=Mk\d=).*/g)
      .slice(1),
  ).toEqual(markers);
});

test("a number that names a row stays a number", async () => {
  const table = { rows: ["-0.2", "+1e-3", "-1+2"], columns: ["-5"], values: [1, 2, 3] };
  expect(String(Buffer.from(await exportTable(table)))).toBe(
    "label,-5\n-0.2,1\n+1e-3,2\n'-1+2,3\n",
  );
});
