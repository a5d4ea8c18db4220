// Every analysis, from the app to a settings file, to the equivalent command and to a link.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { analyses, exportRecording, simulateRecording } from "scalpfield";
import { afterEach, beforeAll, expect, test } from "vitest";
import { choose, downloadBy, enter, open, press, settle, unfold } from "./support/actions.mjs";
import { watchedContext } from "./support/browser.mjs";
import { sharedApp } from "./support/fixtures.mjs";
import { follow, share } from "./support/links.mjs";

const app = sharedApp();
const cli = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
let [path, watched, reader] = [];

beforeAll(async () => {
  const recording = await simulateRecording({
    cap: "biosemi32",
    rate: 100,
    seconds: 16,
    events: { labels: ["a", "b"], interval: 0.5 },
    dipoles: [
      { position: [40, 0, 50], moment: [0, 0, 30], gains: [1, 0.2] },
      { position: [-30, -30, 40], moment: [10, 0, 20], gains: [0.3, 1] },
    ],
    noise: 2,
  });
  const chunks = [];
  for await (const { bytes } of exportRecording(recording, { format: "edf" })) chunks.push(bytes);
  recording.close();
  path = app.write("study.edf", Buffer.concat(chunks));
  watched = await watchedContext(app.page.context().browser(), [app.url]);
  reader = await watched.context.newPage();
  await reader.goto(app.url);
  await reader.locator("[data-drawn]").first().waitFor();
  for (const page of [app.page, reader]) await open(page, path);
});
afterEach(() => expect(watched.troubles.splice(0)).toEqual([]));

/** Runs a command that ends in its output's name, and gives that file's text. */
function run(words) {
  const output = join(app.folder, words.at(-1));
  rmSync(output, { force: true });
  execFileSync(process.execPath, [cli, ...words], { cwd: app.folder, stdio: "pipe" });
  return readFileSync(output, "utf8");
}

const showTab = (name) => app.page.getByRole("tab", { name }).click();
const methodShown = (page = app.page) =>
  page.getByRole("combobox", { name: "Method", exact: true }).inputValue();

/** Takes the table that `button` saves each way round, and gives the settings that were saved. */
async function expectSameNumbers(name, button) {
  const { page } = app;
  const tableOn = async (each) => {
    await each.getByRole("button", { name: button, exact: true }).waitFor();
    await settle(each);
    return String((await downloadBy(each, button)).bytes);
  };
  const shown = await tableOn(page);
  expect(shown).toMatch(/\d\.\d{3}/);

  await press(page, "Methods…");
  const file = app.write("saved.json", (await downloadBy(page, "Save settings")).bytes);
  const line = await page.locator(".command").innerText();
  const [program, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  expect(await page.getByRole("dialog").locator(".question").count()).toBe(0);
  await press(page, "Close");
  expect(run([name, path, "--settings", file, "-o", "again.csv"])).toBe(shown);
  expect([program, words[0]]).toEqual(["scalpfield", name]);
  expect(run(words)).toBe(shown);

  const saved = JSON.parse(readFileSync(file, "utf8"));
  expect(saved).toMatchObject(analyses[name].resolve(saved));
  expect(await methodShown()).toBe(saved.operator.method);
  const { url, link } = await share(page);
  expect(link.settings).toEqual(saved);

  await reader.getByRole("tab", { name: "Maps" }).click();
  await follow(reader, url, "This link needs its recording");
  await press(reader, "Use the open recording");
  expect(await tableOn(reader)).toBe(shown);
  return saved;
}

test("an ERP", async () => {
  const { page } = app;
  await showTab("ERP");
  for (const name of ["a", "b"]) await page.getByRole("checkbox", { name, exact: true }).check();
  await enter(page, "Epoch to, ms", 300);
  await expectSameNumbers("erp", "Save erp figure as CSV");
});

test("spectra", async () => {
  await showTab("Spectra");
  await app.page.getByText("Segments and range").click();
  await enter(app.page, "Segment, s", 1);
  const { erp } = await expectSameNumbers("spectra", "Save spectra figure as CSV");
  expect(erp.events).toEqual(["a", "b"]);
});

test("an ERP's scores", async () => {
  const { page } = app;
  await showTab("ERP");
  await page.getByLabel("Score amplitudes and latencies").check();
  await enter(page, "Places", "right=C4+FC2, Pz");
  await expectSameNumbers("scores", "Save scores as CSV");
});

test("time-frequency", async () => {
  const { page } = app;
  await showTab("Time-frequency");
  await enter(page, "Window to, s", 0.1);
  await enter(page, "Window from, s", -0.1);
  await page.getByRole("checkbox", { name: "a", exact: true }).check();
  await expectSameNumbers("time-frequency", "Save time-frequency figure as CSV");
});

test("connectivity", async () => {
  await showTab("Connectivity");
  await choose(app.page, "Measure", "imaginary");
  await expectSameNumbers("connectivity", "Save connectivity figure as CSV");
});

test("dipoles at the cursor in the recording, while the ERP view has events", async () => {
  await showTab("Maps");
  await enter(app.page, "Time in seconds", 3.1);
  await showTab("Sources");
  const { sources, operator } = await expectSameNumbers("dipoles", "Save dipoles as CSV");
  expect([sources.at, operator.method]).toEqual([3.1, "spherical"]);
  await app.page.getByText(`This view uses λ = ${operator.lambda}.`).waitFor();
  // The spline was this view's default, and the link does not force it on the others.
  await reader.getByRole("tab", { name: "Maps" }).click();
  expect(await methodShown(reader)).toBe("auto");
});

test("dipoles at the peak of a difference wave, in another head", async () => {
  await choose(app.page, "Data", "a - b");
  await choose(app.page, "Head model", "homogeneous");
  const { sources, head } = await expectSameNumbers("dipoles", "Save dipoles as CSV");
  expect([sources.condition, head.model]).toEqual(["a - b", "homogeneous"]);
  expect(sources.at).toBeGreaterThanOrEqual(0);
});

test("components of one condition", async () => {
  await press(app.page, "Components");
  await choose(app.page, "Data", "b");
  await choose(app.page, "Rotation", "varimax");
  await expectSameNumbers("components", "Save components as CSV");
});

test("the beamformer", async () => {
  await press(app.page, "Beamformer");
  await choose(app.page, "Orientation", "fixed");
  const { operator } = await expectSameNumbers("beamform", "Save peaks as CSV");
  expect(operator.order).toBe(3);
});

test("a classification", async () => {
  const { page } = app;
  await showTab("Classify");
  const panel = page.getByRole("region", { name: "Classification", exact: true });
  for (const name of ["a", "b"]) await panel.getByLabel(name, { exact: true }).check();
  await enter(page, "Window to, s", 0.2);
  await unfold(page, "Trials and search");
  await enter(page, "Values of λ", 2);
  await enter(page, "Permutations", 0);
  await enter(page, "Search only these electrodes", "C3, C4, P3");
  await panel.getByRole("button", { name: "Classify", exact: true }).click();
  await expectSameNumbers("classify", "Summary CSV");
});
