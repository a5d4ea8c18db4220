// Recordings on a second origin.

import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { noiseFiles, SITES, serveFiles } from "../support/host.mjs";
import { expectAccessible } from "./support/access.mjs";
import { opened, press, settle, valuesShown } from "./support/actions.mjs";
import { expectLibraryValues, sharedApp } from "./support/fixtures.mjs";
import { follow, fragmentOf, share } from "./support/links.mjs";

const app = sharedApp();
const settings = { operator: { method: "spherical", lambda: 1e-5 } };
const view = { time: 140, choices: { maps: { flat: true } } };
let [host, path] = [];

beforeAll(async () => {
  host = await serveFiles({
    ...(await noiseFiles("edf", "long", 150)),
    ...(await noiseFiles("vhdr", "run", 6)),
  });
  path = app.write("long.edf", host.files["long.edf"]);
});
afterAll(() => host?.close());

/** Gives the requests to the host. Any to another place stays a trouble. */
function requests({ failing = false } = {}) {
  const isExpected = (trouble) =>
    trouble.includes(host.host) ||
    (failing && /^Failed to (load resource|read data.*AbortError)/.test(trouble));
  app.troubles.push(...app.troubles.splice(0).filter((trouble) => !isExpected(trouble)));
  const log = host.log.splice(0);
  expect(new Set(log.map(({ method }) => method))).toEqual(new Set(["GET"]));
  return log;
}

/** Each kind of host has the file under its own name, so that the header tells them apart. */
function linkTo(kind, more = {}) {
  host.files[`${kind}.edf`] = host.files["long.edf"];
  const urls = [`${host.url}${kind}/${kind}.edf`];
  return fragmentOf({ source: { kind: "remote", urls }, settings, view, ...more });
}

const titled = (name) => app.page.locator(".recording-title b").getByText(name, { exact: true });

async function openUrls(...paths) {
  await press(app.page, "Open from URL…");
  const field = app.page.getByLabel("The recording's address");
  await field.fill(paths.map((each) => new URL(each, host.url)).join("\n"));
  await field.press("Enter");
}

test.each([
  ["ranges", "read by range"],
  ["no-ranges", "fetched whole"],
  ["hidden-headers", "read by range"],
  ["short-ranges", "read by range"],
  ["hidden-short-ranges", "fetched whole"],
  ["stored-compressed", "fetched whole"],
  ["refuses-ranges", "fetched whole"],
  ["whole-later", "read by range"],
  ["redirect", "read by range"],
  ["rate-limited-later", "read by range"],
  ["unsteady", "read by range"],
])("a link to a host of the kind %s is %s, and gives the file's values", async (kind, how) => {
  const { page } = app;
  await follow(page, linkTo(kind), titled(`${kind}.edf`));
  expect(await page.locator(".host").textContent()).toBe(`From ${host.host}, ${how}`);
  expect((await valuesShown(page)).sample).toBe(140 * 256);
  await expectLibraryValues(page, path, settings);
  const sent = requests({ failing: true }).map((request) => request.sent);
  const [size, total] = [host.files["long.edf"].length, sent.reduce((a, b) => a + b)];
  // For all the app's passes, each byte comes once, but for the one that tries the host out.
  if (kind === "ranges") expect([total, Math.max(...sent) < size]).toEqual([size + 1, true]);
  if (kind === "no-ranges") expect(sent).toEqual([size]);
});

test("a host that fails is explained, and the open recording stays", async () => {
  const { page } = app;
  const before = await valuesShown(page);
  for (const [kind, cause] of [
    ["no-cors", "does not let other sites read this address (CORS)"],
    ["private", "answered 403. The file is not public"],
    ["hangs-up", `${host.host} cannot be reached`],
    ["huge", "over 4 GB"],
  ]) {
    await follow(page, linkTo(kind), page.getByRole("alert").getByText(cause));
  }
  await openUrls("stalls/long.edf");
  await press(page, `Cancel: Opening the recording at ${host.host}`);
  await settle(page);
  expect(await page.getByRole("alert").count()).toBe(0);
  expect(await valuesShown(page)).toEqual(before);
  requests({ failing: true });
});

test("a file that changes, or whose address expires, is not read on", async () => {
  for (const [kind, cause] of [
    ["changing", `it has changed on ${host.host} since it was opened`],
    ["expiring", "now answers 403, so its address may have expired"],
  ]) {
    await app.page.goto(app.url + linkTo(kind));
    await app.page.getByRole("alert").getByText(cause).waitFor();
    await app.page.locator(".job").last().waitFor({ state: "detached" });
  }
  requests({ failing: true });
});

test("a header's URL brings its companions and an electrode file, and its query is warned of", async () => {
  const { page } = app;
  const rows = SITES.map((site, i) => `${i + 1} ${37 * i} ${0.1 + 0.02 * i} ${site}`);
  host.files["of-jane.locs"] = Buffer.from(rows.join("\n"));
  await openUrls("ranges/run.vhdr?token=7", "ranges/of-jane.locs");
  await opened(page, "run.vhdr");
  await page.getByText("1 event. 19 of 19 channels placed on of-jane").waitFor();
  expect(page.url()).not.toContain("#");
  const names = ["of-jane.locs", ...["eeg", "vhdr", "vmrk"].map((end) => `run.${end}?token=7`)];
  expect(
    requests()
      .map(({ url }) => url)
      // The recording that was open until now may still have asked for a piece.
      .filter((url) => !url.startsWith("/expiring/"))
      .sort(),
  ).toEqual(names.map((name) => `/ranges/${name}`));

  const { link, said } = await share(page);
  expect(link.source.urls).toEqual([`${host.url}ranges/run.vhdr?token=7`]);
  expect(link.settings.input.montage.electrodes).toHaveLength(19);
  expect(JSON.stringify(link)).not.toContain("jane");
  expect(said).toContain("has a query (token)");
  await press(page, "Share…");
  await page.getByLabel("Give the recording's address").uncheck();
  await page.getByText("No samples: it asks for the recording").waitFor();
  await press(page, "Close");
});

test("only http and https addresses without a password are fetched", async () => {
  const { page } = app;
  await openUrls("data:text/csv,1");
  await page.getByRole("dialog").getByText("starts with https:// or http://").waitFor();
  await expectAccessible(page, "dialog");
  await press(page, "Cancel");
  const urls = [`http://me:secret@${host.host}/ranges/long.edf`];
  await follow(page, fragmentOf({ source: { kind: "remote", urls } }), "a user name or a password");
  expect(host.log).toEqual([]);
});

dataTest("an EEGLAB .set finds its .fdt, which is read by range", async () => {
  const [set, fdt] = ["eeglab_data.set", "eeglab_data.fdt"].map((name) => {
    host.files[name] = readFileSync(dataPath(`eeglab/${name}`));
    return name;
  });
  const source = { kind: "remote", urls: [`${host.url}ranges/${set}`] };
  await follow(
    app.page,
    fragmentOf({ source, settings, view: { ...view, time: 200 } }),
    titled(set),
  );
  await expectLibraryValues(app.page, dataPath(`eeglab/${set}`), settings);
  expect(requests().filter(({ url, range }) => url.endsWith(fdt) && range).length).toBeGreaterThan(
    2,
  );
});
