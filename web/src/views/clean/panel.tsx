// The suggested channels and stretches, and how components are found.
import type { BadStretch } from "scalpfield";
import { sampleAtTime } from "scalpfield";
import { checks } from "../../state/checks.ts";
import {
  badChannels,
  badSpans,
  markable,
  markChannels,
  setSpans,
  shortLabel,
} from "../../state/marking.ts";
import { settings, source } from "../../state/store.ts";
import { Fold, NumberField, Select } from "../../ui/fields.tsx";
import { Notes } from "../../ui/notes.tsx";
import { counted, describeSpan } from "../../ui/wording.ts";
import { cleanView, decomposeAgain, decomposed, isMarked, stretches } from "./state.ts";

const MOST_LISTED = 40;
const FAULTS = { spike: "Spike", jump: "Jump", flat: "Flat", railed: "Railed", muscle: "Muscle" };

function Channels() {
  const { result, problem } = checks.value;
  const faults = (result?.findings ?? []).flatMap(({ kind, bad, message }) =>
    bad
      .filter((label) => markable.value.includes(label))
      .map((label) => ({ kind, label, message })),
  );
  return (
    <fieldset>
      <legend>Channels</legend>
      {faults.length === 0 && (
        <p class="hint">{result ? "None looks faulty." : (problem ?? "Checking…")}</p>
      )}
      {faults.map(({ kind, label, message }) => (
        <label key={`${kind} ${label}`} class="check" title={message}>
          <input
            type="checkbox"
            checked={badChannels.value.includes(label)}
            onChange={({ currentTarget }) => markChannels([label], currentTarget.checked)}
          />
          Mark {shortLabel(label)} bad: {kind}
        </label>
      ))}
    </fieldset>
  );
}

function Stretch({ stretch }: { stretch: BadStretch }) {
  const { from, to, kind, labels } = stretch;
  const span = describeSpan([Number(from.toFixed(1)), Number(to.toFixed(1))]);
  const mark = (isBad: boolean) => {
    const rest = badSpans.peek().flatMap(([first, last]): [number, number][] => [
      [first, Math.min(last, from)],
      [Math.max(first, to), last],
    ]);
    setSpans(isBad ? [...badSpans.peek(), [from, to]] : rest.filter(([a, b]) => a < b));
  };
  const show = () => {
    const info = source.peek()?.info;
    if (info) cleanView.start.value = Math.max(sampleAtTime(info, from) / info.rate - 2, 0);
  };
  return (
    <div class="check">
      <input
        type="checkbox"
        aria-label={`Mark ${span} bad`}
        checked={isMarked(stretch)}
        onChange={({ currentTarget }) => mark(currentTarget.checked)}
      />
      <button type="button" class="link" onClick={show}>
        {span}
      </button>
      <span class="hint">
        {FAULTS[kind]},{" "}
        {labels.length > 2 ? counted(labels.length, "channel") : labels.map(shortLabel).join(", ")}
      </span>
    </div>
  );
}

function Stretches() {
  const list = stretches.current?.list;
  return (
    <fieldset class="suggested-stretches">
      <legend>Stretches</legend>
      {!list?.length && (
        <p class="hint">{list ? "None looks bad." : (stretches.failure?.message ?? "Looking…")}</p>
      )}
      {list?.slice(0, MOST_LISTED).map((stretch) => (
        <Stretch key={stretch.from} stretch={stretch} />
      ))}
      {list && list.length > MOST_LISTED && (
        <p class="hint">And {list.length - MOST_LISTED} more.</p>
      )}
    </fieldset>
  );
}

export function Panel() {
  const { icaMethod, icaComponents, icaSeed, ica } = settings.value.signal;
  const own = source.value?.info.components;
  const isFitted = icaMethod !== "file";
  return (
    <>
      <section class="stack" aria-label="Suggestions">
        <h2>Suggestions</h2>
        <Channels />
        <Stretches />
        <Notes notes={decomposed.shown?.warnings ?? []} />
      </section>
      <Fold title="Decomposition" open={own !== undefined}>
        <Select
          label="Components from"
          value={icaMethod}
          choices={[
            [undefined, "Picard, as extended Infomax"],
            ["orthogonal", "Picard, orthogonal, as FastICA"],
            ...(own || !isFitted ? [["file", `The file's own ${own ?? ""}`] as const] : []),
          ]}
          onChange={(method) => decomposeAgain({ icaMethod: method })}
        />
        {isFitted && (
          <div class="columns">
            <NumberField
              label="Components"
              placeholder="automatic"
              value={icaComponents}
              onChange={(count) => decomposeAgain({ icaComponents: count })}
            />
            <NumberField
              label="Seed"
              placeholder="1"
              value={icaSeed}
              onChange={(seed) => decomposeAgain({ icaSeed: seed })}
            />
          </div>
        )}
        <button type="button" disabled={!ica} onClick={() => decomposeAgain()}>
          Decompose again
        </button>
      </Fold>
    </>
  );
}
