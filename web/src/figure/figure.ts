import type { Theme } from "./colours.ts";
import { fitted, type Pen, type Size } from "./pen.ts";

/** Something to save or to show, with its size on paper. */
export interface Figure extends Size {
  draw(pen: Pen, theme: Theme): void;
}

/** 180 mm, a journal's full width. */
export const PAGE_WIDTH = 680;

export interface Caption {
  title?: string;
  subtitle?: string;
  footnote?: string;
}

function joined(figures: Figure[], along: "width" | "height", gap: number): Figure {
  const across = along === "width" ? "height" : "width";
  const size = { width: 0, height: 0 };
  size[along] = figures.reduce((sum, figure) => sum + figure[along] + gap, -gap);
  size[across] = Math.max(0, ...figures.map((figure) => figure[across]));
  const draw: Figure["draw"] = (pen, theme) => {
    let offset = 0;
    for (const figure of figures) {
      const corner = along === "width" ? { x: offset, y: 0 } : { x: 0, y: offset };
      pen.within({ ...figure, ...corner }, () => figure.draw(pen, theme));
      offset += figure[along] + gap;
    }
  };
  return { ...size, draw };
}

export const beside = (figures: Figure[], gap = 0): Figure => joined(figures, "width", gap);

export const stacked = (figures: Figure[], gap = 0): Figure => joined(figures, "height", gap);

/** Long text gets smaller before it is cut. */
function drawHeading(
  pen: Pen,
  text: string,
  width: number,
  y: number,
  colour: string,
  bold = false,
) {
  const usual = bold ? 13 : 10.5;
  const size = Math.max(
    Math.min(usual, (usual * (width - 10)) / pen.measure(text, usual, bold)),
    8,
  );
  const lettering = { colour, size, bold, align: "middle" } as const;
  pen.text(fitted(pen, text, width - 4, size, bold), width / 2, y, lettering);
}

export function captioned(figure: Figure, { title, subtitle, footnote }: Caption): Figure {
  const { width } = figure;
  const height = (title ? 23 : 0) + (subtitle ? 15 : 0);
  const draw: Figure["draw"] = (pen, { ink, muted }) => {
    if (title) drawHeading(pen, title, width, 18, ink, true);
    if (subtitle) drawHeading(pen, subtitle, width, height - 5, muted);
  };
  const drawFoot: Figure["draw"] = (pen, { muted }) => {
    if (footnote) drawHeading(pen, footnote, width, 14, muted);
  };
  const foot = { width, height: footnote ? 21 : 0, draw: drawFoot };
  return stacked([{ width, height, draw }, figure, foot]);
}
