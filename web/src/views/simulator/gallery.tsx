import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { peakOf } from "../../engine/display-range.ts";
import { VIEWPOINTS } from "../../figure/camera.ts";
import { drawFlatMap } from "../../figure/flat-map.ts";
import type { Pen } from "../../figure/pen.ts";
import { report } from "../../state/jobs.ts";
import { isSimulated, source } from "../../state/store.ts";
import { theme } from "../../state/theme.ts";
import { useDrawing } from "../../ui/figures/use-drawing.ts";
import { ask } from "./ask.ts";
import type { commands } from "./commands.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import { browsing, openFromGallery, simulation } from "./state.ts";
import "./gallery.css";

type Thumbnail = Awaited<ReturnType<typeof commands.thumbnail>>;

const SIDE = 104;
const NAMES = ["Potential", "True CSD"];

/** In the order of the examples, as far as they are computed. */
const thumbnails = signal<Thumbnail[]>([]);

/** One at a time, so that an example that is chosen meanwhile need not wait for the rest. */
async function computeThumbnails(stop: AbortSignal): Promise<void> {
  for (const { simulation, at } of EXAMPLES.slice(thumbnails.peek().length)) {
    const thumbnail = await ask("thumbnail", { simulation, at });
    if (stop.aborted) return;
    thumbnails.value = [...thumbnails.peek(), thumbnail];
  }
}

function Card({ example, thumbnail }: { example: Example; thumbnail?: Thumbnail }) {
  const colours = theme.value;
  const draw = (pen: Pen) =>
    thumbnail?.maps.forEach((values, index) => {
      const { electrodes, cap } = thumbnail.layout;
      const scale = { limit: peakOf([values.surface ?? []]) || 1, signed: true };
      const scene = {
        electrodes,
        map: { cap, values, scale, unit: "", inner: false },
        camera: VIEWPOINTS.Top,
        theme: colours,
        show: { electrodes: false, labels: false, contours: true },
      };
      const box = { x: index * SIDE, y: 0, width: SIDE, height: SIDE };
      pen.within(box, () => drawFlatMap(pen, scene, box));
      const lettering = { colour: colours.muted, size: 10.5, align: "middle" } as const;
      pen.text(NAMES[index] ?? "", box.x + SIDE / 2, SIDE + 12, lettering);
    });
  const size = { width: 2 * SIDE, height: SIDE + 16 };
  const canvas = useDrawing(size, draw, [thumbnail, colours]);
  return (
    <li>
      <button type="button" aria-busy={!thumbnail} onClick={() => openFromGallery(example)}>
        <canvas ref={canvas} style={{ width: `${size.width}px`, height: `${size.height}px` }} />
        <b>{example.title}</b>
        <span class="hint">{example.lesson}</span>
      </button>
    </li>
  );
}

export function Gallery() {
  useEffect(() => {
    const controller = new AbortController();
    computeThumbnails(controller.signal).catch((error) =>
      report("The gallery's pictures could not be made", error),
    );
    return () => controller.abort();
  }, []);
  const back = () => {
    browsing.value = false;
  };
  return (
    <section class="gallery stack" aria-label="Gallery">
      <h2>Simulate EEG whose truth you know</h2>
      <p class="hint">
        Start from an example, then place, turn and drag its dipoles. Every view works on it.{" "}
        {!isSimulated.value &&
          `${source.value?.name} is set aside with its settings, and you can go back to it.`}
        {simulation.value && (
          <button type="button" class="link" onClick={back}>
            Back to your simulation
          </button>
        )}
      </p>
      <ul>
        {EXAMPLES.map((example, index) => (
          <Card key={example.title} example={example} thumbnail={thumbnails.value[index]} />
        ))}
      </ul>
    </section>
  );
}
