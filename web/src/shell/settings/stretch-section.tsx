import { batch } from "@preact/signals";
import { useState } from "preact/hooks";
import { sampleAtTime, timeOfSample } from "scalpfield";
import { changeSignal } from "../../state/analysis.ts";
import {
  badSpans,
  everyBadSpan,
  fileMarks,
  joinSpans,
  removeSpan,
  type Span,
  setSpans,
  spanOfMark,
} from "../../state/marking.ts";
import { showCursor } from "../../state/paging.ts";
import { seek } from "../../state/playback.ts";
import { settings, shownInfo, view } from "../../state/store.ts";
import { formatDuration } from "../../state/timeline.ts";
import { Check, Fold, NumberField } from "../../ui/fields.tsx";
import { describeSpan } from "../../ui/wording.ts";

function show([from]: Span): void {
  const info = shownInfo.peek();
  batch(() => {
    view.tab.value = "maps";
    if (info) seek(sampleAtTime(info, from));
    showCursor();
  });
}

function problemWith(from: number, to: number): string | undefined {
  const info = shownInfo.value;
  if (to <= from) return "A stretch must end after it starts.";
  if (!info) return undefined;
  const [first, last] = [timeOfSample(info, 0), timeOfSample(info, info.samples - 1)];
  const lasts = describeSpan([Number(first.toFixed(3)), Number(last.toFixed(3))]);
  return to <= first || from > last ? `The recording runs from ${lasts}.` : undefined;
}

function NewStretch() {
  const [from, setFrom] = useState<number>();
  const [to, setTo] = useState<number>();
  const [problem, setProblem] = useState<string>();
  const add = () => {
    if (from === undefined || to === undefined) return setProblem("Give both times.");
    const refusal = problemWith(from, to);
    setProblem(refusal);
    if (refusal) return;
    setSpans([...badSpans.peek(), [from, to]]);
    setFrom(undefined);
    setTo(undefined);
  };
  return (
    <>
      <div class="new-stretch">
        <NumberField label="Bad from, s" value={from} onChange={setFrom} />
        <NumberField label="Bad until, s" value={to} onChange={setTo} />
        <button type="button" onClick={add}>
          Mark
        </button>
      </div>
      {problem && (
        <p class="hint" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}

const MOST_LISTED = 20;

function FileStretches() {
  const marks = fileMarks.value;
  if (marks.length === 0) return null;
  return (
    <>
      <Check
        label={`Leave out ${marks.length === 1 ? "the stretch" : `the ${marks.length} stretches`} that the file marks bad`}
        value={settings.value.signal.fileSpans !== "ignore"}
        onChange={(on) => changeSignal({ fileSpans: on ? undefined : "ignore" })}
      />
      {marks.slice(0, MOST_LISTED).map((mark, index) => (
        <div key={index} class="stretch">
          <button type="button" class="link" onClick={() => show(spanOfMark(mark))}>
            {describeSpan(spanOfMark(mark))}
          </button>
          <span class="hint">{mark.channel ? `${mark.label}, ${mark.channel}` : mark.label}</span>
        </div>
      ))}
      {marks.length > MOST_LISTED && <p class="hint">And {marks.length - MOST_LISTED} more.</p>}
    </>
  );
}

export function StretchSection() {
  const spans = badSpans.value;
  const all = joinSpans(everyBadSpan.value);
  const seconds = all.reduce((sum, [from, to]) => sum + to - from, 0);
  return (
    <Fold title="Bad stretches" badge={all.length > 0 ? formatDuration(seconds) : undefined}>
      <p class="hint">
        They are left out of the fit, the averages and the spectra. Press Mark bad and drag over the
        traces, or type the times.
      </p>
      <FileStretches />
      {spans.map((span) => (
        <div key={span[0]} class="stretch">
          <button type="button" class="link" onClick={() => show(span)}>
            {describeSpan(span)}
          </button>
          <button
            type="button"
            aria-label={`Remove ${describeSpan(span)}`}
            onClick={() => removeSpan(span)}
          >
            Remove
          </button>
        </div>
      ))}
      <NewStretch />
    </Fold>
  );
}
