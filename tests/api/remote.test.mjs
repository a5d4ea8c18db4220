import { openRecording, openRemote } from "scalpfield";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { readerOfPieces } from "../../dist/src/io/remote/pieces.js";
import { waitBeforeRetry } from "../../dist/src/io/remote/retry.js";
import { noiseFiles, serveFiles } from "../support/host.mjs";
import { noise } from "../support/numbers.mjs";

let host;
const at = (path) => new URL(path, host.url);
const asked = () => host.log.splice(0).map(({ url }) => url);

beforeAll(async () => {
  host = await serveFiles({
    ...(await noiseFiles("edf", "long", 150)),
    ...(await noiseFiles("vhdr", "run #1", 2)),
  });
});
afterAll(() => host.close());

async function contentsOf(source, task) {
  const recording = await openRecording(source, {}, task);
  try {
    const [first] = await recording.read();
    return {
      first: Buffer.from(first.buffer).toString("base64"),
      events: await recording.events(),
    };
  } finally {
    recording.close();
  }
}

const local = (...names) => contentsOf(names.map((name) => ({ name, bytes: host.files[name] })));

test("Node fetches a file whole, once, with progress that never goes back", async () => {
  const fractions = [];
  const found = await contentsOf(at("redirect/long.edf"), { onProgress: (f) => fractions.push(f) });
  expect(found).toEqual(await local("long.edf"));
  expect(asked()).toEqual(["/redirect/long.edf", "/ranges/long.edf"]);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(new Set(fractions).size).toBeGreaterThan(3);
  expect(fractions.at(-1)).toBe(1);
});

test("a remote file is a plain value that opens without another request", async () => {
  const file = await openRemote(at("stored-compressed/long.edf"));
  const size = host.files["long.edf"].length;
  expect(file).toMatchObject({ name: "long.edf", host: host.host, size, byRange: false });
  expect(await contentsOf(structuredClone(file))).toEqual(await local("long.edf"));
  expect(asked()).toHaveLength(1);
  await expect(openRemote(host.url)).rejects.toMatchObject({ code: "invalid-argument" });
});

test("companions are found beside a URL, from any of the three, with its query", async () => {
  const endings = ["eeg", "vhdr", "vmrk"];
  const expected = await local(...endings.map((ending) => `run #1.${ending}`));
  const paths = endings.map((ending) => `/ranges/run%20%231.${ending}?token=7`);
  for (const path of paths) {
    expect(await contentsOf(at(path))).toEqual(expected);
    expect(asked().sort()).toEqual(paths);
  }
});

test("a header leads only to its own folder, and a missing companion is named", async () => {
  for (const named of ["../../up.eeg", `${host.url}other/up.eeg`, "..\\up.eeg", "..", "?up.eeg"]) {
    const header = String(host.files["run #1.vhdr"]).replace(/DataFile=.*/, `DataFile=${named}`);
    host.files["in/lone.vhdr"] = Buffer.from(header);
    await expect(openRecording(at("ranges/in/lone.vhdr"))).rejects.toMatchObject({
      code: "missing-file",
      message: expect.stringContaining("lone.vhdr needs"),
    });
    for (const url of asked()) expect(url).toMatch(/^\/ranges\/in\/[^/?]+$/);
  }
});

test("a front page that is sent for a missing companion is not read as samples", async () => {
  host.files["page/run #1.vhdr"] = host.files["run #1.vhdr"];
  host.files["page/run #1.eeg"] = Buffer.from(`<!DOCTYPE html>${" ".repeat(999)}`);
  await expect(openRecording(at("ranges/page/run%20%231.vhdr"))).rejects.toMatchObject({
    code: "missing-file",
  });
});

test("a failure gives its cause, and never the query or a password", async () => {
  const withPassword = Object.assign(at("ranges/long.edf"), { username: "me", password: "secret" });
  for (const [url, code, cause] of [
    [at("private/long.edf?secret"), "io-error", /answered 403.*not public/],
    [at("hangs-up/long.edf?secret"), "io-error", /Check the address and the connection/],
    [at("breaks-off/long.edf?secret"), "io-error", /broke off after \d+ bytes/],
    [at("huge/long.edf?secret"), "limit-exceeded", /over 4 GB/],
    [withPassword, "io-error", /user name or a password/],
  ]) {
    const error = await openRecording(url).catch((thrown) => thrown);
    expect(error).toMatchObject({ code, message: expect.stringMatching(cause) });
    expect(error.message).not.toContain("secret");
  }
});

test.each([
  ["rate-limited", 1000],
  ["unsteady", 500],
])("a host that is %s is asked again after %d ms", async (kind, milliseconds) => {
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  asked();
  expect(await contentsOf(at(`${kind}/long.edf`))).toEqual(await local("long.edf"));
  expect(asked()).toHaveLength(2);
  expect(timers).toHaveBeenCalledWith(expect.any(Function), milliseconds);
});

test.each([
  ["failing", 4, /answered 502.*Try again later/],
  ["closed-for-long", 1, /answered 429.*Try again in 3600 s/],
  ["private", 1, /answered 403/],
])("a host that is %s is given up on after %d requests", async (kind, requests, message) => {
  asked();
  await expect(openRecording(at(`${kind}/long.edf`))).rejects.toThrow(message);
  expect(asked()).toHaveLength(requests);
});

test("waits double, and follow Retry-After as a date on the host's clock", () => {
  expect([1, 2, 3, 4].map((attempt) => waitBeforeRetry(attempt))).toEqual([
    500,
    1000,
    2000,
    undefined,
  ]);
  const [date, then] = ["00", "07"].map((second) => `Sun, 06 Nov 1994 08:49:${second} GMT`);
  const headers = new Headers({ date, "retry-after": then });
  expect(waitBeforeRetry(1, { status: 503, headers })).toBe(7000);
});

test("a wait can be cancelled", async () => {
  asked();
  const controller = new AbortController();
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  const opening = openRemote(at("closed-for-a-while/long.edf"), { signal: controller.signal });
  await vi.waitFor(() => expect(timers).toHaveBeenCalledWith(expect.any(Function), 25_000));
  controller.abort();
  await expect(opening).rejects.toMatchObject({ code: "cancelled" });
  expect(asked()).toHaveLength(1);
});

test("a secure page is told of mixed content", async () => {
  onTestFinished(() => vi.unstubAllGlobals());
  vi.stubGlobal("origin", "https://lab.example");
  vi.stubGlobal("fetch", () => Promise.reject(new TypeError("Failed to fetch")));
  await expect(openRemote(new URL("http://data.example/a.edf"))).rejects.toThrow(/mixed content/);
});

test("a download can be cancelled", async () => {
  const controller = new AbortController();
  const task = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(openRecording(at("stalls/long.edf"), {}, task)).rejects.toMatchObject({
    code: "cancelled",
  });
});

/** A file of 100 kB behind pieces of 1 to 16 kB. */
function piecewise({ kept = 1e6, cap = Infinity, expectsRuns = false }) {
  const file = Uint8Array.from(noise(100_000, 5), (x) => 1000 * x);
  const fetched = [];
  const pieceOf = (start, to) => ({
    start,
    size: Math.min(to - start, cap),
    read: (offset, target) => target.set(file.subarray(start + offset).subarray(0, target.length)),
  });
  const fetchPiece = (from, to) => fetched[fetched.push(pieceOf(from, to)) - 1];
  const sizes = { least: 1000, most: 16_000, kept, expectsRuns };
  const reader = readerOfPieces(file.length, pieceOf(0, 200), fetchPiece, sizes);
  const expectRead = (offset, length) => {
    const target = new Uint8Array(length);
    reader(offset, target);
    expect(Buffer.compare(target, file.subarray(offset, offset + length))).toBe(0);
  };
  return { expectRead, fetched, total: () => fetched.reduce((sum, { size }) => sum + size, 200) };
}

test.each([{}, { kept: 20_000 }, { cap: 300 }, { expectsRuns: true }])(
  "pieces give any range truly, with %o",
  (host) => {
    const { expectRead, total } = piecewise(host);
    const draws = noise(600, 9).map((x) => Math.abs(x * 1e6) % 1);
    for (let i = 0; i < draws.length; i += 2) {
      const offset = Math.floor(draws[i] * 100_000);
      expectRead(offset, Math.floor(draws[i + 1] ** 4 * (100_000 - offset)));
    }
    expectRead(0, 100_000);
    // No byte is fetched twice, unless it had to be forgotten.
    if (host.kept) expect(total()).toBeGreaterThan(100_000);
    else expect(total()).toBe(100_000);
  },
);

test("passes that take turns are each read ahead of, and a lone read is not", () => {
  const { expectRead, fetched } = piecewise({});
  expectRead(50_100, 10);
  expect(fetched.map(({ start, size }) => [start, size])).toEqual([[50_000, 1000]]);
  for (let offset = 0; offset < 50_000; offset += 100)
    for (const start of [0, 50_000]) expectRead(start + offset, 100);
  expect(fetched.length).toBeLessThanOrEqual(14);
});

test("a reader who leaps from one run to the next gets each later run in one piece", () => {
  const { expectRead, fetched } = piecewise({ expectsRuns: true });
  for (let start = 0; start < 100_000; start += 20_000) {
    if (start === 20_000) fetched.length = 0;
    for (let offset = start; offset < start + 9000; offset += 100) expectRead(offset, 100);
  }
  expect(fetched.map(({ size }) => size)).toEqual(Array(4).fill(10_000));
});
