import { useMemo } from "preact/hooks";
import { beside, captioned, PAGE_WIDTH, stacked } from "../../../figure/figure.ts";
import { plotFigure } from "../../../figure/plot.ts";
import { MapPanel, mapFigure, type TitledMap } from "../../../ui/figures/map-panel.tsx";
import { setter } from "../../../ui/hooks.ts";
import { percent } from "../../../ui/wording.ts";
import { choose, chosen, firstComponent, isErp } from "../choices.ts";
import { results } from "../results.ts";
import type { ShownComponents } from "../worker/methods.ts";
import { Stage } from "./frame.tsx";
import {
  CoursePlot,
  coursePlot,
  describeInput,
  Exports,
  factsOf,
  isLong,
  limitOf,
  withFacts,
} from "./parts.tsx";

const PER_PAGE = 4;

/** One signal's components from `first` on, as they are drawn. */
function pageOf(result: ShownComponents, side: ShownComponents["sides"][number], first: number) {
  const { layout, settings } = result;
  const { unit, signed, courses, shares, record } = side;
  const maps = side.maps.slice(first, first + PER_PAGE).map(
    (values, k): TitledMap => ({
      title: `Component ${first + k + 1}`,
      subtitle: `${percent(shares[first + k] ?? 0)} explained`,
      electrodes: layout.electrodes,
      flat: true,
      map: {
        cap: layout.cap,
        values,
        unit,
        scale: { limit: limitOf(values), signed },
        inner: false,
      },
    }),
  );
  const rows = maps.map((map, k) => {
    const plot = coursePlot(courses, "Component", { label: "Amplitude", unit: "rms" });
    const series = plot.series.slice(first + k, first + k + 1);
    return {
      map,
      plot: {
        ...plot,
        series: series.map((one) => ({ ...one, thin: isLong(courses), colour: "ink" })),
      },
    };
  });
  const subtitle = `Together they explain ${percent(side.explained)} of the variance`;
  return { title: describeInput({ record, settings }), subtitle, rows };
}

type Page = ReturnType<typeof pageOf>;

function figureOf(pages: Page[]) {
  const width = PAGE_WIDTH / pages.length;
  const columns = pages.map(({ rows, ...caption }) => {
    const drawn = rows.map(({ map, plot }) => {
      const left = mapFigure(map, { width: 140, height: 165 });
      return beside([left, plotFigure(plot, { width: width - left.width, height: left.height })]);
    });
    return captioned(stacked(drawn), caption);
  });
  return beside(columns);
}

function Side({ page: { title, subtitle, rows } }: { page: Page }) {
  return (
    <section class="component-side" aria-label={title}>
      <hgroup>
        <h2>{title}</h2>
        <p class="hint">{subtitle}</p>
      </hgroup>
      {rows.map(({ map, plot }) => (
        <div key={map.title} class="small-maps component">
          <MapPanel {...map} />
          <CoursePlot
            label={`Time course of ${map.title.toLowerCase()}: ${title}`}
            plot={plot}
            selection={isErp.value ? chosen.value.span : undefined}
            onPick={([from, to]) => from < to && choose({ span: [from, to] })}
          />
        </div>
      ))}
    </section>
  );
}

function Pager({ count, first, go }: { count: number; first: number; go(first: number): void }) {
  if (count <= PER_PAGE) return null;
  const next = first + PER_PAGE;
  return (
    <div class="segments">
      <button
        type="button"
        aria-label="Stronger components"
        disabled={first === 0}
        onClick={() => go(first - PER_PAGE)}
      >
        ‹
      </button>
      <span>
        {first + 1}–{Math.min(next, count)} of {count}
      </span>
      <button
        type="button"
        aria-label="Weaker components"
        disabled={next >= count}
        onClick={() => go(next)}
      >
        ›
      </button>
    </div>
  );
}

export function ComponentsStage() {
  const result = results.components.last;
  const wanted = firstComponent.value;
  const count = result?.sides[0]?.maps.length ?? 0;
  const first = wanted < count ? wanted : 0;
  const pages = useMemo(
    () => result?.sides.map((side) => pageOf(result, side, first)) ?? [],
    [result, first],
  );
  if (!result) return <Stage awaits={[results.components]} />;
  const facts = factsOf(result);
  const figure = () => withFacts(figureOf(pages), facts);
  const tools = (
    <>
      <Pager count={count} first={first} go={setter(firstComponent)} />
      <Exports name="components" maps="Maps" result={result} figure={figure} />
    </>
  );
  return (
    <Stage awaits={[results.components]} facts={facts} notes={result.warnings} tools={tools}>
      {pages.map((page, index) => (
        <Side key={index} page={page} />
      ))}
    </Stage>
  );
}
