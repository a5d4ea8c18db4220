// What lies over the traces: the lanes' labels, the bad stretches and the cursor.

import { placeOfTime } from "../../figure/trace-plot.ts";
import { clamp } from "../../figure/vector.ts";
import {
  badSpans,
  draft,
  fileSpans,
  markable,
  removeSpan,
  toggleChannel,
} from "../../state/marking.ts";
import { page } from "../../state/paging.ts";
import { shownInfo, view } from "../../state/store.ts";
import { lanes } from "../../state/trace-data.ts";
import { describeSpan } from "../wording.ts";

const LABEL_LENGTH = 8;

/** Long names of EEG channels tend to differ at their ends, and other names at their starts. */
function shortened(label: string, isEeg: boolean): string {
  const name = label.replace(/^EEG[ _-]+(?=.)/i, "");
  if (name.length <= LABEL_LENGTH) return name;
  return isEeg ? `…${name.slice(1 - LABEL_LENGTH)}` : `${name.slice(0, LABEL_LENGTH - 1)}…`;
}

export function LaneLabels() {
  return (
    <div class="lane-labels">
      {lanes.value.map(({ label, channel, kind }, index) => {
        const text = `${kind === "suspect" ? "⚠ " : ""}${shortened(label, kind !== "other")}`;
        return markable.value.includes(channel) ? (
          <button
            key={index}
            type="button"
            class={kind}
            aria-label={`${label} is bad`}
            aria-pressed={kind === "bad"}
            title={`Mark ${channel} ${kind === "bad" ? "good" : "bad"}`}
            onClick={() => toggleChannel(channel)}
          >
            {text}
          </button>
        ) : (
          <span key={index} title={`${channel} is not on the map`}>
            {text}
          </span>
        );
      })}
    </div>
  );
}

const fractionOf = (sample: number) =>
  (sample - page.value.start) / Math.max(page.value.count - 1, 1);

/** Undefined if none of it is on the page. */
function boxOf(first: number, last: number) {
  const [from, to] = [fractionOf(Math.min(first, last)), fractionOf(Math.max(first, last))];
  if (to < 0 || from > 1) return undefined;
  return { left: `${100 * clamp(from, 0, 1)}%`, right: `${100 * (1 - clamp(to, 0, 1))}%` };
}

export function BadSpans() {
  const info = shownInfo.value;
  return (
    <>
      {fileSpans.value.map(([from, to], index) => {
        const box = info && boxOf(placeOfTime(info, from), placeOfTime(info, to));
        return box && <div key={`file ${index}`} class="bad-span" style={box} />;
      })}
      {badSpans.value.map((span) => {
        const box = info && boxOf(placeOfTime(info, span[0]), placeOfTime(info, span[1]));
        const name = `Unmark ${describeSpan(span)}`;
        return (
          box && (
            <div key={span[0]} class="bad-span" style={box}>
              <button type="button" aria-label={name} title={name} onClick={() => removeSpan(span)}>
                ×
              </button>
            </div>
          )
        );
      })}
    </>
  );
}

export function Draft() {
  const box = draft.value && boxOf(draft.value.from, draft.value.to ?? view.sample.value);
  return box ? <div class="bad-span draft" style={box} /> : null;
}

export function Cursor() {
  const box = boxOf(view.sample.value, view.sample.value);
  return box ? <div class="cursor" style={{ left: box.left }} /> : null;
}
