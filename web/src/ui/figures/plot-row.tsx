import type { ComponentChildren } from "preact";
import type { Plot } from "../../figure/plot.ts";
import { type Picking, PlotCanvas } from "./plot-canvas.tsx";
import "./board.css";

/** A plot with its caption. `children` stand beside it. */
export function PlotRow(
  props: Picking & { title: string; subtitle: string; plot?: Plot; children: ComponentChildren },
) {
  const { title, subtitle, plot, selection, onPick, step, onBox } = props;
  return (
    <div class="board-row">
      {plot && (
        <figure class="plot-panel">
          <figcaption>
            <h2>{title}</h2>
            <p>{subtitle}</p>
          </figcaption>
          <PlotCanvas
            label={`${title}: ${subtitle}`}
            {...{ plot, selection, onPick, step, onBox }}
          />
        </figure>
      )}
      {props.children}
    </div>
  );
}
