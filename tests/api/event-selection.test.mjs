// Which events a file gives, and how they are named.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { measureErp, poolEvents, pooledEvents } from "scalpfield";
import { expect, test } from "vitest";
import { noise } from "../support/numbers.mjs";
import { scalpfield, scratchFolder } from "../support/programs.mjs";
import {
  CAP,
  edfFile,
  edfSignals,
  eeglabFile,
  matRow,
  opened,
  waves,
} from "../support/recording-files.mjs";

const labelsOf = async (recording) => (await recording.events()).map(({ label }) => label);
const counted = ({ conditions }) => conditions.map(({ name, trials }) => [name, trials]);
const trialsOf = async (recording, events) => counted(await measureErp(recording, { events }));

function commandOn(file) {
  const path = join(scratchFolder(), file.name);
  writeFileSync(path, file.bytes);
  return (...flags) => {
    const { stdout, stderr } = scalpfield(
      "erp",
      path,
      "--quantity",
      "potential",
      "--json",
      ...flags,
    );
    expect(stdout, stderr).not.toBe("");
    return JSON.parse(stdout);
  };
}

const withChannels = (samples, more, options) =>
  edfFile({ signals: [...edfSignals(CAP.slice(0, 4), samples), ...more], ...options });

/** The upper lines idle high, and a voice key pulls one low, once while a code is sent. */
function highByte() {
  const values = new Float64Array(2500).fill(0x10ff00);
  for (const at of [400, 730, 1060, 1250, 1720]) values.fill(0x10fe00, at, at + 160);
  [300, 630, 960, 1290, 1620, 1950].forEach((at, n) => {
    for (let i = at; i < at + 5; i++) values[i] += 1 + (n % 2);
  });
  return withChannels(2500, [{ label: "Status", values }], { bdf: true });
}

test("idle bits are told, and a mask leaves the codes", async () => {
  const whole = await opened(highByte());
  expect(whole.info.warnings.join()).toMatch(/rests at 65280.*trigger mask 255\./);
  expect(await trialsOf(whole, ["65281", "65282"])).toEqual([
    ["65281", 3],
    ["65282", 2],
  ]);
  const masked = await opened(highByte(), { triggerMask: 255 });
  expect(await labelsOf(masked)).toEqual(["1", "2", "1", "2", "1", "2"]);
  expect(masked.info.warnings).toEqual([]);
  const erp = commandOn(highByte())("--trigger-mask", "0xff", "--events", "1,2");
  expect(counted(erp)).toEqual([
    ["1", 3],
    ["2", 3],
  ]);
});

test("a mask applies to codes that were made events before", async () => {
  const event = [65281, 65280, "go", "65026"].map((type, i) => ({ type, latency: 100 * i + 1 }));
  const recording = await opened(eeglabFile({ data: waves(CAP, 500), event }), {
    triggerMask: 255,
  });
  expect(await labelsOf(recording)).toEqual(["1", "go", "2"]);
});

const pulses = (samples, every, code) =>
  Float64Array.from({ length: samples }, (_, i) =>
    i % every === 1 ? code(Math.floor(i / every)) : 0,
  );

test("of EmotivPRO's marker channels, only the value gives events", async () => {
  const file = withChannels(1250, [
    { label: "MarkerIndex", values: pulses(1250, 500, (n) => n + 1) },
    { label: "MarkerType", values: pulses(1250, 500, () => 1) },
    { label: "MarkerValueInt", values: pulses(1250, 500, (n) => [8, 9, 8][n]) },
  ]);
  expect(await labelsOf(await opened(file))).toEqual(["8", "9", "8"]);
});

const SAMPLES = 15000;
const analogue = (level) =>
  noise(SAMPLES, 3).map((x, i) => level(x, i) + (i % 1500 < 10 ? 2000 : 0));

test.each([
  ["fine noise", 0.1, analogue((x) => 0.8 * x)],
  ["coarse noise", 1, analogue((x) => 0.6 * x)],
  ["noise on an offset", 1, analogue((x) => 40 + 0.55 * x)],
  ["a slow wave", 1, analogue((_, i) => 30 * Math.sin(i / 100))],
  ["a slow counter", 1, Float64Array.from({ length: SAMPLES }, (_, i) => Math.floor(i / 5))],
])("a channel called Trigger gives no events if it holds %s", async (_, step, values) => {
  const annotations = [[1, 0, "real"]];
  const recording = await opened(
    withChannels(SAMPLES, [{ label: "Trigger", values, step }], { annotations }),
  );
  expect(await labelsOf(recording)).toEqual(["real"]);
  expect(recording.info.warnings.join()).toContain("no steady codes");
});

test.each([
  ["fast pulses", pulses(SAMPLES, 5, (n) => 1 + (n % 7)), 3000, /^$/],
  [
    "held codes",
    Float64Array.from({ length: SAMPLES }, (_, i) => Math.floor(i / 100) % 4),
    112,
    /^$/,
  ],
  ["numbered trials", pulses(SAMPLES, 10, (n) => n + 1), 1500, /over 1000 different codes/],
])("%s are events", async (_, values, count, warning) => {
  const recording = await opened(withChannels(SAMPLES, [{ label: "Trigger", values }]));
  expect(await recording.events()).toHaveLength(count);
  expect(recording.info.warnings.join()).toMatch(warning);
});

const BINS = [[1], [1], [2], [1, 3], [2], [2, 3]];
const binned = (describe) =>
  eeglabFile({
    ...{ data: waves(CAP, 1500), trials: 6, xmin: -0.2 },
    event: BINS.map((bins, i) => ({ latency: 250 * i + 51, ...describe(bins, 11 + i) })),
  });
const erplab = (bins, code) => ({ type: `B${bins}(${code})`, bini: matRow(bins) });

test.each([
  ["both", erplab],
  ["labels", (bins, code) => ({ type: `B${bins}(${code})` })],
  ["a field", (bins, code) => ({ type: code, bini: matRow(bins) })],
])("ERPLAB's bins are the conditions, from %s", async (_, describe) => {
  const recording = await opened(binned(describe));
  expect(await trialsOf(recording)).toEqual([
    ["B1", 3],
    ["B2", 3],
    ["B3", 2],
  ]);
  expect(await trialsOf(recording, ["bin 3", "B1+B3"])).toEqual([
    ["bin 3", 2],
    ["B1+B3", 4],
  ]);
  await expect(trialsOf(recording, ["B4"])).rejects.toThrow("bins are B1 (3), B2 (3) and B3 (2)");
});

test("the command line names bins, and ERPLAB's labels as they are", () => {
  const erp = commandOn(binned(erplab))("--events", "B1,3(14),B2", "--differences", "B2:B1,3(14)");
  expect(counted(erp)).toEqual([
    ["B1,3(14)", 1],
    ["B2", 3],
  ]);
  expect(erp.differences).toMatchObject([{ name: "B2 - B1,3(14)" }]);
});

const ODD = ["a", "b", "a+b", "a,b", "go, now", "c++", 'say "hi"', '"q"', "t:1", '5" disc', " a"];
/** The nth label occurs n + 1 times. */
const odd = () =>
  withChannels(5000, [], {
    annotations: ODD.flatMap((label, n) =>
      Array.from({ length: n + 1 }, (_, i) => [1 + n + i / 20, 0, label]),
    ),
  });

test("any label can be named, alone or in a pool", async () => {
  const recording = await opened(odd());
  expect(await trialsOf(recording, ODD)).toEqual(ODD.map((label, n) => [label, n + 1]));
  for (const [n, label] of ODD.entries()) {
    const next = (n + 1) % ODD.length;
    const name = poolEvents([label, ODD[next]], ODD);
    expect(pooledEvents(name)).toEqual([label, ODD[next]]);
    expect(await trialsOf(recording, [name])).toEqual([[name, n + next + 2]]);
  }
  expect(await trialsOf(recording, ['"a"+"b"', "c+++b"])).toEqual([
    ['"a"+"b"', 3],
    ["c+++b", 8],
  ]);
});

test("on the command line, quotes hold a label together, and are not needed where it is plain", () => {
  const run = commandOn(odd());
  const events = '"a,b",a,b,go, now,5" disc,"t:1","say ""hi"""+"a+b"';
  const erp = run("--events", events, "--differences", '"a,b":"t:1"');
  expect(erp.conditions.map(({ trials }) => trials)).toEqual([4, 1, 2, 5, 10, 9, 10]);
  expect(erp.differences).toMatchObject([{ name: "a,b - t:1" }]);
});
