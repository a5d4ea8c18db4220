import { crc32 } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { relativeError } from "../support/numbers.mjs";
import { choose, enter, open, press, unfold, valuesShown } from "./support/actions.mjs";
import { saved, savedMaps, savedSvg, showView } from "./support/figures.mjs";
import { libraryFrame, plantedSource, sharedApp } from "./support/fixtures.mjs";
import { centreOf, headPixels, isRed } from "./support/pixels.mjs";

const app = sharedApp();
const MARKUP = "<b>&'x";
let planted;

/** Keeps each WebGL context within the test's reach, and refuses them all on request. */
function watchWebGl() {
  const { getContext } = HTMLCanvasElement.prototype;
  window.contexts = [];
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    if (!kind.startsWith("webgl")) return getContext.call(this, kind, ...rest);
    if (sessionStorage.noWebGl) return null;
    window.contexts.push(getContext.call(this, kind, ...rest));
    return window.contexts.at(-1);
  };
}

async function reload(page) {
  await page.reload();
  await page.locator("[data-drawn]").nth(1).waitFor();
}

beforeAll(async () => {
  planted = app.write("left.csv", (await plantedSource("FC3")).csv);
  await app.page.addInitScript(watchWebGl);
  await reload(app.page);
  await press(app.page, "Flat");
  await open(app.page, planted);
  await showView(app.page, "Maps");
});

async function expectLeftFront(page, map) {
  const { x, y } = centreOf((await headPixels(page, map)).filter(isRed));
  expect(x).toBeLessThan(-0.1);
  expect(y).toBeLessThan(-0.03);
}

test("the flat map has the left on the left and the nose up, and reads out values", async () => {
  const { page } = app;
  for (const map of [0, 1]) await expectLeftFront(page, map);
  const { labels, maps } = await valuesShown(page);
  const canvas = page.locator(".map-panel canvas").nth(1);
  const { width, height } = await canvas.boundingBox();
  const { x, y } = centreOf((await headPixels(page, 1)).filter(isRed));
  await canvas.hover({
    position: { x: width / 2 + x * (height - 46), y: (0.5 + y) * (height - 46) },
  });
  const [label, value] = (await page.locator(".readout").innerText()).split(" ");
  expect(label).toBe("FC3");
  expect(Number(value) / maps[1][labels.indexOf("FC3")]).toBeCloseTo(1, 2);
});

test("two methods side by side have the library's difference, if their units agree", async () => {
  const { page } = app;
  await choose(page, "Compare with", "spherical");
  await page.getByRole("heading", { name: "Difference" }).waitFor();
  const { sample } = await valuesShown(page);
  const { maps } = await savedMaps(page, "maps");
  const first = await libraryFrame(planted, { operator: { method: "spherical" } }, sample);
  const second = await libraryFrame(planted, {}, sample);
  expect(relativeError(maps[0], first)).toBeLessThan(1e-5);
  expect(
    relativeError(
      maps[2],
      second.map((value, i) => value - first[i]),
    ),
  ).toBeLessThan(1e-3);

  await choose(page, "Compare with", "mne");
  expect((await valuesShown(page)).units).toEqual(["V/m²", "µV/cm²"]);
  await choose(page, "Compare with", "potential");
});

test("a locked scale outlasts a change of smoothing, and an unlocked one follows it", async () => {
  const { page } = app;
  const limit = async () => {
    const { texts } = await savedSvg(page, "maps");
    return Number(texts[texts.indexOf("µV/cm²") + 3]);
  };
  const before = await limit();
  await press(page, "Lock scale");
  await enter(page, "Degrees of freedom", 6);
  expect(await limit()).toBe(before);
  await press(page, "Lock scale");
  expect(await limit()).toBeLessThan(before / 1.5);
  await enter(page, "Degrees of freedom", 40);
});

test("a PNG has its print size and density, on white even in the dark theme", async () => {
  const { page } = app;
  await page.emulateMedia({ colorScheme: "dark" });
  await unfold(page, "Display");
  await choose(page, "Resolution of PNG files", "300");
  await press(page, "Top");
  const png = await saved(page, "maps", "PNG");
  const at = png.indexOf("pHYs");
  expect(png.readUInt32BE(at + 13)).toBe(crc32(png.subarray(at, at + 13)));
  const perMetre = png.readUInt32BE(at + 4);
  expect([Math.floor(perMetre * 0.0254), png.readUInt32BE(at + 8), png[at + 12]]).toEqual([
    300,
    perMetre,
    1,
  ]);
  expect((1000 * png.readUInt32BE(16)) / perMetre).toBeCloseTo(180, 0);

  const [corner, source] = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const picture = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(100, 50).getContext("2d");
    context.drawImage(picture, 0, 0, 100, 50);
    return [
      [0, 0],
      [18, 19],
    ].map(([x, y]) => [...context.getImageData(x, y, 1, 1).data]);
  }, png.toString("base64"));
  expect(corner).toEqual([255, 255, 255, 255]);
  expect(source[0] - source[2]).toBeGreaterThan(60);
  await page.emulateMedia({ colorScheme: "light" });
});

test("a lost WebGL context gives the flat map, and then the same head again", async () => {
  const { page } = app;
  const before = await headPixels(page, 1);
  await page.evaluate(() =>
    window.contexts.at(-1).getExtension("WEBGL_lose_context").loseContext(),
  );
  await page.locator(".head.flat").first().waitFor();
  await page.getByRole("button", { name: "Top", pressed: true }).waitFor();
  expect(await page.evaluate(() => window.contexts.map((one) => one.isContextLost()))).toEqual([
    true,
    false,
  ]);
  const after = await headPixels(page, 1);
  // The edges of letters may be smoothed otherwise.
  const changed = after.filter(({ r, a }, i) => a === 255 && Math.abs(r - before[i].r) > 8);
  expect(after.filter(isRed).length).toBeGreaterThan(20);
  expect(changed).toEqual([]);
  expect(await page.getByLabel("Degrees of freedom", { exact: true }).inputValue()).toBe("40");
});

test("without WebGL the maps are flat, and an SVG keeps a label's markup as text", async () => {
  const { page, troubles } = app;
  await page.evaluate(() => sessionStorage.setItem("noWebGl", "yes"));
  await reload(page);
  await page.getByText("The 3D head needs WebGL 2.").waitFor();
  expect(troubles.splice(0).filter((trouble) => !trouble.includes("WebGL"))).toEqual([]);

  const { csv, electrodes } = await plantedSource("F3", { cap: "biosemi32" });
  const places = electrodes.map(({ label, position }) =>
    [label === "Cz" ? MARKUP : label, ...position].join(","),
  );
  const cap = app.write("cap.csv", `label,x,y,z\n${places.join("\n")}\n`);
  await open(page, app.write("marked.csv", csv.replace("Cz", MARKUP)), cap);
  await showView(page, "Maps");
  await expectLeftFront(page, 0);
  const { kinds, texts, source } = await savedSvg(page, "maps");
  expect(kinds).toEqual(["g", "path", "svg", "text", "title"]);
  expect(texts).toEqual(expect.arrayContaining([MARKUP, "Current source density", "µV/cm²", "L"]));
  expect(source).toMatch(/<svg [^>]*width="179\.9\d*mm"/);
});
