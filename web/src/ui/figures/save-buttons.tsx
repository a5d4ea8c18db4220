import type { Figure } from "../../figure/figure.ts";
import { figures } from "../../state/figures.ts";
import { saveFile, suggestedName } from "../../state/saving.ts";
import "./figures.css";

interface Saveable {
  /** Ends the file's name, and names the buttons: "Save NAME as PNG". */
  name: string;
  figure(): Figure;
  /** For a saved page, if `figure` may be only a part of the view. */
  whole?(): Figure;
  csv?(): Promise<Uint8Array>;
  /** For a figure that has no vector form. */
  pngOnly?: boolean;
  disabled?: boolean;
}

/** What each set of buttons saves, so that a saved page can be made of any view. */
export const figuresOnScreen = new WeakMap<Element, Saveable>();

const FORMATS = {
  PNG: {
    hint: "A picture at print resolution, on white",
    make: async ({ figure }: Saveable) =>
      (await import("../../figure/png.ts")).pngOf(figure(), figures.dpi.peek()),
  },
  SVG: {
    hint: "Vectors and text that can be edited. Maps are flat",
    make: async ({ figure, name }: Saveable) =>
      (await import("../../figure/svg.ts")).svgOf(figure(), suggestedName(name)),
  },
  CSV: { hint: "The values", make: async ({ csv }: Saveable) => (await csv?.()) ?? "" },
};

function save(what: Saveable, format: keyof typeof FORMATS): Promise<void> {
  const stem = suggestedName(what.name.replaceAll(" ", "-"));
  return saveFile(`${stem}.${format.toLowerCase()}`, () => FORMATS[format].make(what));
}

export function SaveButtons(props: Saveable) {
  const offered = { PNG: true, SVG: !props.pngOnly, CSV: props.csv !== undefined };
  const offer = (box: Element | null) =>
    void (box && figuresOnScreen.set(box, { ...props, figure: props.whole ?? props.figure }));
  return (
    <div ref={offer} class="segments save-buttons">
      <span aria-hidden="true">Save</span>
      {(["PNG", "SVG", "CSV"] as const)
        .filter((format) => offered[format])
        .map((format) => (
          <button
            key={format}
            type="button"
            disabled={props.disabled}
            title={FORMATS[format].hint}
            aria-label={`Save ${props.name} as ${format}`}
            onClick={() => save(props, format)}
          >
            {format}
          </button>
        ))}
    </div>
  );
}
