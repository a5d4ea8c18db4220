// Reads the view on screen: its maps, figures, tables and notes.

import { pngOf } from "../../figure/png.ts";
import { svgOf } from "../../figure/svg.ts";
import { toBase64 } from "../../share/base64.ts";
import { isPainted, mapsOnScreen, type PaintedMap } from "../../ui/figures/map-panel.tsx";
import { figuresOnScreen } from "../../ui/figures/save-buttons.tsx";
import type { PageContent, Table } from "./html.ts";

const DPI = 240;
/** Text in these is a caption, or speaks of controls that a saved page does not have. */
const CONTROLS = "figure, hgroup, .toolbar, .transport, .planes, .simulator > .remark";

/** A view marks with `data-unsaved` what names files. */
const within = (root: Element, selector: string) =>
  [...root.querySelectorAll(selector)].filter((part) => !part.closest("[data-unsaved]"));

const regionOf = (part: Element) => part.closest("[aria-label]")?.getAttribute("aria-label") ?? "";

const textOf = (part: Node) => (part.textContent ?? "").replace(/\s+/g, " ").trim();

export function mapsIn(root: Element): PaintedMap[] {
  const found = within(root, ".map-panel").flatMap((panel) => {
    const titled = mapsOnScreen.get(panel);
    const row = panel.closest(".board-row")?.querySelector(".plot-panel h2");
    return titled && isPainted(titled)
      ? { titled, group: row ? textOf(row) : regionOf(panel) }
      : [];
  });
  // Maps of one name are told apart by what they stand under.
  const areGrouped = new Set(found.map(({ group }) => group)).size > 1;
  return found.map(({ titled, group }) =>
    areGrouped ? { ...titled, title: `${group}: ${titled.title}` } : titled,
  );
}

export function figuresIn(root: Element): Promise<PageContent["figures"]> {
  const sources = within(root, ".save-buttons").flatMap((part) => figuresOnScreen.get(part) ?? []);
  return Promise.all(
    sources.map(async ({ name, figure, pngOnly }) => {
      const file = pngOnly
        ? await pngOf(figure(), DPI)
        : new Blob([svgOf(figure(), name)], { type: "image/svg+xml" });
      const bytes = new Uint8Array(await file.arrayBuffer());
      const address = `data:${file.type};base64,${toBase64(bytes)}`;
      return { name, address, standIn: /\bmaps$/.test(name) };
    }),
  );
}

function tableOf(table: HTMLTableElement): Table {
  const cellsOf = (row?: HTMLTableRowElement) => [...(row?.cells ?? [])].map(textOf);
  const head = cellsOf(table.tHead?.rows[0]);
  const rows = [...table.tBodies].flatMap((body) => [...body.rows].map(cellsOf));
  return { name: table.caption ? textOf(table.caption) : regionOf(table), head, rows };
}

function factsOf(list: Element): Table {
  const rows = [...list.querySelectorAll("dt")].map((term) =>
    [term, term.nextElementSibling].map((part) => (part ? textOf(part) : "")),
  );
  return { name: regionOf(list), head: [], rows };
}

export const tablesIn = (root: Element): Table[] =>
  within(root, "table, dl")
    .map((part) => (part instanceof HTMLTableElement ? tableOf(part) : factsOf(part)))
    .filter(({ rows }) => rows.length > 0);

export function notesIn(root: Element): string[] {
  const notes = within(root, "p, li, .question, .row > h2 + .hint")
    .filter((part) => !part.closest(CONTROLS) && !part.querySelector("p, li"))
    .map((part) =>
      [...part.childNodes]
        .filter((child) => child.nodeName !== "BUTTON")
        .map((child) => (child.nodeName === "OUTPUT" ? ": " : "") + child.textContent)
        .join("")
        .trim(),
    );
  return [...new Set(notes)].filter(Boolean);
}
