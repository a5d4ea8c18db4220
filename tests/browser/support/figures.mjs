import { downloadBy, settle } from "./actions.mjs";

/** Opens a view, and waits for its result. */
export async function showView(page, name) {
  await page.getByRole("tab", { name }).click();
  await page.locator("[data-drawn], .empty-stage").first().waitFor();
  await settle(page);
}

/** Presses a Save button, and gives the file's bytes. */
export async function saved(page, what, format) {
  await settle(page);
  return (await downloadBy(page, `Save ${what} as ${format}`)).bytes;
}

/** A saved table of maps: its headings, its labels, and a column of numbers for each map. */
export async function savedMaps(page, what) {
  const [head, ...lines] = String(await saved(page, what, "CSV"))
    .trim()
    .split(/\r?\n/);
  const [, ...headings] = head.match(/"[^"]*"|[^,]+/g).map((cell) => cell.replaceAll('"', ""));
  const rows = lines.map((line) => line.split(","));
  const maps = headings.map((_, map) => rows.map((row) => Number.parseFloat(row[map + 1])));
  return { headings, labels: rows.map(([label]) => label), maps };
}

/** What the browser's own parser finds in a saved SVG. */
export async function savedSvg(page, what) {
  const source = String(await saved(page, what, "SVG"));
  const found = await page.evaluate((text) => {
    const elements = [
      ...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("*"),
    ];
    return {
      kinds: [...new Set(elements.map(({ localName }) => localName))].sort(),
      texts: elements.filter(({ localName }) => localName === "text").map((one) => one.textContent),
    };
  }, source);
  return { source, ...found };
}

/** The labels of the `count` largest values. */
export const strongest = (labels, values, count) =>
  labels
    .map((label, index) => [label, values[index]])
    .sort(([, a], [, b]) => b - a)
    .slice(0, count)
    .map(([label]) => label);
