// The textbook jobs, as a new user would do them.
import { expect } from "vitest";
import { dataPath, dataTest } from "../support/data.mjs";
import { expectAccessible } from "./support/access.mjs";
import { choose, drop, enter, open, press, settle } from "./support/actions.mjs";
import { savedMaps, savedSvg, showView, strongest } from "./support/figures.mjs";
import { sharedApp } from "./support/fixtures.mjs";
import { share } from "./support/links.mjs";

const app = sharedApp();
const tick = (name) => app.page.getByRole("checkbox", { name, exact: true }).check();

dataTest("three runs go from one drop to mu power, left against right", async () => {
  const { page } = app;
  await open(page, ...["03", "11", "07"].map((run) => dataPath(`physionet/S001R${run}.edf`)));
  await showView(page, "Time-frequency");
  for (const name of ["T1", "T2"]) await tick(name);
  await page.getByText("T2: 22 trials").waitFor();
  await page.getByRole("heading", { name: "CSD, 8–13 Hz" }).waitFor();
  await choose(page, "What to save", "maps");
  const { labels, maps, headings } = await savedMaps(page, "time-frequency maps");
  expect(headings[1]).toMatch(/T1 − T2, 8–13 Hz/);
  // T1 is the left hand, so its rhythm falls on the right.
  const [lowest] = strongest(
    labels,
    maps[1].map((value) => -value),
    1,
  );
  expect(lowest).toMatch(/^F?C[24]/i);
  expect(maps[1][labels.indexOf("C3..")]).toBeGreaterThan(maps[1][labels.indexOf("C4..")]);

  const image = await page.locator(".plot canvas").first().boundingBox();
  await page.mouse.move(image.x + 0.4 * image.width, image.y + 0.3 * image.height);
  await page.mouse.down();
  await page.mouse.move(image.x + 0.6 * image.width, image.y + 0.5 * image.height, { steps: 3 });
  await page.mouse.up();
  await settle(page);
  expect(Number(await page.getByLabel("Box from, Hz").inputValue())).toBeGreaterThan(14);
  await press(page, "Methods…");
  expect(await page.locator(".command").innerText()).toMatch(/R03.edf S001R07.edf S001R11.edf/);
  await press(page, "Close");
  await expectAccessible(page);
});

dataTest("connectivity draws its strongest links, and a typed limit sets the colours", async () => {
  const { page } = app;
  await showView(page, "Connectivity");
  await choose(page, "On the head", "links");
  await choose(page, "What to save", "figure");
  const limit = page.getByLabel(/^Colour limit/).first();
  await limit.fill("0.37");
  await limit.press("Enter");
  const { texts } = await savedSvg(page, "connectivity figure");
  expect(texts).toEqual(expect.arrayContaining(["20 strongest links", "0.37", "Operator alone"]));
  const { link } = await share(page, { carry: true });
  expect(link.source.result.rows.map(({ map }) => map.links.length)).toEqual([20, 20]);
  await expectAccessible(page);
});

dataTest("EEGLAB's sample gives position 1 against 2 at a cluster", async () => {
  const { page } = app;
  await open(page, ...["set", "fdt"].map((end) => dataPath(`eeglab/eeglab_data.${end}`)));
  await showView(page, "ERP");
  await tick("square");
  await choose(page, "Split by", "position");
  await press(page, "Use 0.1 Hz");
  await page.getByLabel("Score amplitudes and latencies").check();
  await enter(page, "Places", "parietal=P3+Pz+P4");
  const rows = await page.locator(".scores tbody tr").allInnerTexts();
  expect(rows.length).toBe(6);
  expect(rows[0]).toMatch(/^square\[position=1\]\sparietal\s40\sµV\/cm²\s\S+ ± /);
  expect(rows[5]).toMatch(/^square\[position=1\] - square\[position=2\]\sparietal\s80\sµV\s/);
  await expectAccessible(page);

  await drop(page, app.write("mine.csv", "onset,label\n10,yawn\n20,yawn\n"));
  await page.getByRole("checkbox", { name: "yawn", exact: true }).waitFor();
});
