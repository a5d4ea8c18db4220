import { LIGHT } from "./colours.ts";
import type { Figure } from "./figure.ts";
import { canvasPen, type Pen, PRINT_FONT, point, rectangle, short } from "./pen.ts";

const MM_PER_PIXEL = 25.4 / 96;

/** Markup becomes text, and characters that XML forbids become a replacement mark. */
const escaped = (text: string) =>
  text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD")
    .replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

const attributes = (values: Record<string, string | number | false | undefined>) =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join("");

/** Keeps to plain SVG 1.1, which drawing programs import without loss. */
function svgPen(parts: string[]): Pen {
  const context = document.createElement("canvas").getContext("2d");
  return {
    measure: context ? canvasPen(context, 1, PRINT_FONT).measure : () => 0,
    path(d, { fill = "none", stroke, width = 1, dash, opacity }) {
      const lines = stroke && { "stroke-width": short(width), "stroke-dasharray": dash?.join(" ") };
      if (d) parts.push(`<path${attributes({ fill, stroke, ...lines, opacity, d })}/>`);
    },
    text(text, x, y, { colour, size, bold, align, upright, halo }) {
      const shared = {
        x: short(x),
        y: short(y),
        "font-size": short(size),
        "font-weight": bold && "bold",
        "text-anchor": align,
        transform: upright && `rotate(-90 ${point(x, y)})`,
      };
      const rim = { fill: "none", stroke: "#fff", "stroke-width": 2.2, opacity: 0.8 };
      for (const paint of [...(halo ? [rim] : []), { fill: colour }]) {
        parts.push(`<text${attributes({ ...shared, ...paint })}>${escaped(text)}</text>`);
      }
    },
    within({ x, y, width, height }, draw, clip) {
      const id = `clip${parts.length}`;
      const edge = rectangle(0, 0, width, height);
      if (clip) parts.push(`<clipPath id="${id}"><path d="${edge}"/></clipPath>`);
      const transform = `translate(${point(x, y)})`;
      parts.push(`<g${attributes({ transform, "clip-path": clip && `url(#${id})` })}>`);
      draw();
      parts.push("</g>");
    },
  };
}

/** The figure on white, as paths and text, with its size in millimetres. */
export function svgOf({ width, height, draw }: Figure, title: string): string {
  const root = attributes({
    xmlns: "http://www.w3.org/2000/svg",
    width: `${short(width * MM_PER_PIXEL)}mm`,
    height: `${short(height * MM_PER_PIXEL)}mm`,
    viewBox: `0 0 ${point(width, height)}`,
    "font-family": PRINT_FONT,
    "fill-rule": "evenodd",
    "stroke-linejoin": "round",
  });
  const parts = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg${root}>`,
    `<title>${escaped(title)}</title>`,
  ];
  const pen = svgPen(parts);
  pen.path(rectangle(0, 0, width, height), { fill: LIGHT.paper });
  draw(pen, LIGHT);
  return `${parts.join("\n")}\n</svg>\n`;
}
