import { useMemo } from "preact/hooks";
import { formatNumber } from "../../../figure/colours.ts";
import { beside, captioned, PAGE_WIDTH, stacked } from "../../../figure/figure.ts";
import { plotFigure } from "../../../figure/plot.ts";
import { length, scaled, unit } from "../../../figure/vector.ts";
import { MapPanel, mapFigure, type TitledMap } from "../../../ui/figures/map-panel.tsx";
import { percent } from "../../../ui/wording.ts";
import { camera, choose, chooseInstant, chosen, type Span } from "../choices.ts";
import { head } from "../head-model.ts";
import { modelFigure } from "../picture/model-figure.ts";
import { type InHead, results } from "../results.ts";
import type { ShownDipoles } from "../worker/methods.ts";
import { Stage } from "./frame.tsx";
import {
  CoursePlot,
  coursePlot,
  Exports,
  factsOf,
  fixed,
  limitOf,
  ModelPanel,
  PlaceTable,
  timeText,
  withFacts,
} from "./parts.tsx";

/** In mm. The strongest dipole's is the longest. */
const [SHORTEST_ARROW, LONGEST_ARROW] = [14, 30];

function drawingsOf({ dipoles, maps, layout, courses, explained }: ShownDipoles) {
  const strongest = Math.max(...dipoles.map(({ moment }) => length(moment))) || 1;
  const markers = dipoles.map(({ position, moment }) => {
    const size = SHORTEST_ARROW + ((LONGEST_ARROW - SHORTEST_ARROW) * length(moment)) / strongest;
    return { position, arrow: scaled(unit(moment), size) };
  });
  const scale = { limit: Math.max(...maps.maps.map(limitOf)), signed: maps.signed };
  const captions = [
    { title: "Measured", subtitle: `at ${timeText(dipoles[0]?.time ?? 0)} s` },
    { title: "Residual", subtitle: `${percent(explained)} explained` },
  ];
  const titled = maps.maps.map(
    (values, index): TitledMap => ({
      title: "",
      ...captions[index],
      electrodes: layout.electrodes,
      flat: true,
      map: { cap: layout.cap, values, scale, unit: maps.unit, inner: false },
    }),
  );
  return {
    markers,
    titled,
    plot: coursePlot(courses, "Dipole", { label: "Moment", unit: "nA·m" }),
  };
}

const POOR_FIT = 0.7;

function notesOf({ explained, warnings }: ShownDipoles): string[] {
  const poor =
    `Only ${percent(explained)} is explained, so these positions say little. Try more dipoles, ` +
    "another time, or the potential as input.";
  return explained < POOR_FIT ? [poor, ...warnings] : warnings;
}

function pick([from, to]: Span): void {
  if (from === to) chooseInstant(from);
  else choose({ at: undefined, span: [from, to] });
}

function DipoleTable({ result }: { result: InHead<ShownDipoles> }) {
  const rows = result.dipoles.map(({ position, moment }) => {
    const direction = unit(moment).map((part) => fixed(part, 2));
    return { position, cells: [formatNumber(length(moment)), direction.join(", ")] };
  });
  return (
    <PlaceTable noun="Dipole" head={result.head} columns={["nA·m", "Direction"]} rows={rows} />
  );
}

export function DipolesStage() {
  const awaits = [head, results.dipoles];
  const result = results.dipoles.last;
  const drawings = useMemo(() => result && drawingsOf(result), [result]);
  if (!result || !drawings) return <Stage awaits={awaits} />;
  const { markers, titled, plot } = drawings;
  const scene = { head: result.head, camera: camera.value, markers, unused: result.unused };
  const { at, span } =
    chosen.value.at === undefined ? (result.settings.sources ?? {}) : chosen.value;
  const selection: Span | undefined = at === undefined ? span : [at, at];
  const facts = factsOf(result);
  const figure = () => {
    const model = captioned(modelFigure(scene, { width: 300, height: 255 }), { title: "Dipoles" });
    const maps = titled.map((map) => mapFigure(map, { width: 190, height: 240 }));
    const spans = selection && [{ from: selection[0], to: selection[1], strong: true }];
    const courses = plotFigure({ ...plot, spans }, { width: PAGE_WIDTH, height: 160 });
    return withFacts(stacked([beside([model, ...maps]), courses]), facts);
  };
  const tools = <Exports name="dipoles" maps="Maps" result={result} figure={figure} pngOnly />;
  return (
    <Stage awaits={awaits} facts={facts} notes={notesOf(result)} head={result.head} tools={tools}>
      <ModelPanel label="The dipoles in a see-through head" scene={scene} />
      <div class="details">
        <div class="small-maps">
          {titled.map((map) => (
            <MapPanel key={map.title} {...map} />
          ))}
        </div>
        <DipoleTable result={result} />
      </div>
      <CoursePlot
        label="Each dipole's moment along its direction"
        plot={plot}
        selection={selection}
        onPick={pick}
      />
    </Stage>
  );
}
