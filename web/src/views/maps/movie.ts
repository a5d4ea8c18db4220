import { segmentAt, timeOfSample } from "scalpfield";
import { ask } from "../../engine/client.ts";
import { mapping, view } from "../../state/store.ts";
import { isPainted } from "../../ui/figures/map-panel.tsx";
import { type Movie, rounded } from "../../ui/figures/movie.ts";
import { shownMaps } from "../../ui/figures/shown-maps.ts";

const SAMPLES_AROUND_CURSOR = 250;

/** The samples around the cursor, within its epoch or its stretch between gaps. */
function aroundCursor(): Movie | undefined {
  const [shown, cursor] = [mapping.peek(), view.sample.peek()];
  if (!shown) return undefined;
  const segment = segmentAt(shown.info, cursor);
  const count = Math.min(segment.count, 2 * SAMPLES_AROUND_CURSOR + 1);
  const last = segment.start + segment.count - count;
  const start = Math.min(Math.max(cursor - SAMPLES_AROUND_CURSOR, segment.start), last);
  const times = Array.from({ length: count }, (_, i) =>
    rounded(timeOfSample(shown.info, start + i)),
  );
  return {
    moments: {
      times,
      rate: shown.info.rate,
      conditions: [],
      first: { condition: 0, time: cursor - start },
    },
    maps: shownMaps().flatMap((titled, panel) =>
      isPainted(titled) ? { ...titled, panel, scales: [titled.map.scale] } : [],
    ),
    read: (_, moments) =>
      Promise.all(moments.map((i) => ask("frame", { mapping: shown.id, sample: start + i }))),
  };
}

export const movie = {
  offer: "With a time slider for the 500 samples around the cursor",
  make: aroundCursor,
};
