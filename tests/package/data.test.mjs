// `npm run data`, against a server on loopback, and the tests in a clone that lacks some files.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { fetchPinned, readPins } from "../../scripts/lib/pinned-files.mjs";
import { root } from "../support/data.mjs";
import { scratchFolder } from "../support/programs.mjs";

const COMMIT = "a".repeat(40);
const FILES = { "a.edf": "first", "b #2.edf": "second", "c.edf": "third" };

function pinsOf(rows) {
  const listing = join(scratchFolder(), "pins.tsv");
  writeFileSync(listing, ["header", ...rows.map((row) => row.join("\t"))].join("\n"));
  return readPins(listing);
}

const rows = Object.entries(FILES).map(([name, text]) => {
  const hash = createHash("sha256").update(text).digest("hex");
  return [`edf/${name}`, "lab/files", COMMIT, `raw/${name}`, hash];
});

/** `faults` answers in place of a file. */
async function startHost(faults = {}) {
  const asked = [];
  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url).replace(`/lab/files/${COMMIT}/raw/`, "");
    asked.push(name);
    if (faults[name]) return faults[name](response);
    response.writeHead(FILES[name] ? 200 : 404).end(FILES[name]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { asked, address: `http://127.0.0.1:${server.address().port}/` };
}

const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );

test("it fetches the files, and then only those that have changed", async () => {
  const [folder, host] = [scratchFolder(), await startHost()];
  await fetchPinned(pinsOf(rows), folder, host.address);
  expect(contentsOf(join(folder, "edf"))).toEqual(FILES);
  writeFileSync(join(folder, "edf/c.edf"), "thi");
  await fetchPinned(pinsOf(rows), folder, host.address);
  expect(contentsOf(join(folder, "edf"))).toEqual(FILES);
  expect(host.asked).toEqual([...Object.keys(FILES), "c.edf"]);
});

test.each([
  ["other bytes", (response) => response.end("other"), /a\.edf: its SHA-256 is/],
  ["an error", (response) => response.writeHead(503).end(), /a\.edf: http.* answered 503/],
  [
    "a broken connection",
    (response) =>
      response.writeHead(200, { "Content-Length": 5 }).write("fi", () => response.destroy()),
    /1 of 3 files.*\n {2}edf\/a\.edf: \w/,
  ],
])("%s leaves no file, and the next run resumes", async (_, fault, message) => {
  const [folder, faulty, sound] = [
    scratchFolder(),
    await startHost({ "a.edf": fault }),
    await startHost(),
  ];
  await expect(fetchPinned(pinsOf(rows), folder, faulty.address)).rejects.toThrow(message);
  expect(readdirSync(join(folder, "edf")).sort()).toEqual(["b #2.edf", "c.edf"]);
  await fetchPinned(pinsOf(rows), folder, sound.address);
  expect([sound.asked, contentsOf(join(folder, "edf"))]).toEqual([["a.edf"], FILES]);
});

test("a pin needs a whole commit, and a file inside the folder", () => {
  expect(() => pinsOf([rows[0], rows[1].with(2, "main")])).toThrow(/Line 3 .* is not a pin/);
  expect(() => pinsOf([rows[0].with(0, "../a.edf")])).toThrow(/Line 2 .* is not a pin/);
});

const node = (args, env, cwd = root) =>
  promisify(execFile)(process.execPath, args, { cwd, env: { ...process.env, ...env } }).catch(
    (failure) => failure,
  );

test("the command asks a mirror for every pinned file, and fails if it has none", async () => {
  const [folder, host] = [scratchFolder(), await startHost()];
  const { code, stderr } = await node(["scripts/data.mjs", "--from", host.address], {
    SCALPFIELD_DATA: folder,
  });
  const pins = readPins(join(root, "tests/data-pins.tsv"));
  expect(host.asked).toEqual(pins.map(({ source }) => decodeURIComponent(`/${source}`)));
  expect(stderr).toContain(`${pins.length} of ${pins.length} files could not be fetched`);
  expect([code, readdirSync(folder)]).toEqual([1, []]);
});

test.each([
  ["false", ["passed", "skipped", "skipped"]],
  ["true", ["passed", "failed", "failed"]],
])("with CI=%s, tests of one present and two missing files are %j", async (CI, expected) => {
  const folder = scratchFolder();
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  writeFileSync(join(folder, "here.edf"), "");
  writeFileSync(
    join(folder, "some.test.mjs"),
    `import { readFileSync } from "node:fs";
    import { dataPath, dataTest } from ${JSON.stringify(join(root, "tests/support/data.mjs"))};
    dataTest.each(["here.edf", "absent.edf"])("%s", (name) => void readFileSync(dataPath(name)));
    const path = dataPath("absent.edf");
    dataTest("named outside the test", () => void readFileSync(path));`,
  );
  const args = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json"];
  const { stdout } = await node(args, { CI, SCALPFIELD_DATA: folder }, folder);
  const [{ assertionResults }] = JSON.parse(stdout).testResults;
  expect(assertionResults.map(({ status }) => status)).toEqual(expected);
});
