import { expect, test } from "vitest";
import { brainVisionFiles, CAP, edfFile, edfSignals, waves } from "../support/recording-files.mjs";
import { enter, open, press, settle, unfold } from "./support/actions.mjs";
import { expectLibraryValues, sharedApp } from "./support/fixtures.mjs";

const app = sharedApp();
const write = ({ name, bytes }) => app.write(name, bytes);
const expectTally = (text) =>
  expect
    .poll(() => app.page.getByLabel("What was averaged").innerText(), { timeout: 60_000 })
    .toContain(text);

async function tick(name, on = true) {
  await app.page.getByRole("checkbox", { name, exact: true }).setChecked(on);
  await settle(app.page);
}

async function goTo(name) {
  await app.page.getByRole("tab", { name }).click();
  await settle(app.page);
}

test("a file's bad channel and stretch are shown, honoured and overruled", async () => {
  const { page } = app;
  const markers = [
    ...[501, 1251, 2001].map((at) => `Stimulus,S  1,${at},1,0`),
    "Bad Interval,Min-Max,1291,130,0",
    "Bad Interval,,1,2500,9",
  ];
  const paths = brainVisionFiles({ data: waves(CAP, 2500), markers }).map(write);
  const signal = { band: [1, 40] };
  await open(page, ...paths);
  await page.locator(".trace-area .bad-span").waitFor();
  await unfold(page, "Reference, bad channels");
  await page.getByText("The file marks C3 as bad").waitFor();
  await expectLibraryValues(page, paths[0], { signal });
  await press(page, "C3");
  await settle(page);
  await expectLibraryValues(page, paths[0], { signal, input: { fileBad: "ignore" } });

  await goTo("ERP");
  await tick("Stimulus/S 1");
  await expectTally("2 trials; dropped 1");
  await unfold(page, "Bad stretches");
  await tick("Leave out the stretch that the file marks bad", false);
  await expectTally("3 trials");
});

test("a trigger mask gives the codes, and a long file's marks reach the maps", async () => {
  const { page } = app;
  const samples = 250 * 600;
  const values = new Float64Array(samples).fill(0x10ff00);
  for (const at of [1000, 2000, 3000]) values.fill(0x10ff01, at, at + 5);
  const signals = [...edfSignals(CAP, samples), { label: "Status", values }];
  const path = write(edfFile({ signals, bdf: true, annotations: [[7.9, 1, "BAD_late"]] }));
  await open(page, path);
  await goTo("Maps");
  await page.locator(".trace-area .bad-span").waitFor();
  await page.getByText("The file marks 1 stretch as bad").waitFor({ state: "attached" });
  await goTo("ERP");
  await page.getByRole("checkbox", { name: "65281", exact: true }).waitFor();
  await enter(page, "Trigger mask", 255);
  await tick("1");
  await expectTally("2 trials; dropped 1");
});
