import type { SignalComparison } from "scalpfield";
import { Table } from "../../ui/table.tsx";
import { percent } from "../../ui/wording.ts";
import { ask } from "./ask.ts";
import { Downloads } from "./downloads.tsx";
import { type Classified, SIGNAL_NAMES, setParticipants, study } from "./state.ts";

const signed = (value: number) => value.toFixed(2).replace("-", "−");

function Effects({ comparison, names }: { comparison: SignalComparison; names: string[] }) {
  const mean = comparison.optimistic ? "Mean optimistic accuracy" : "Mean accuracy";
  const columns = ["Signal", mean, "Cohen's d against the potential", "95% interval"];
  const rows = comparison.results.map(({ signal, accuracy, effect }) => ({
    name: SIGNAL_NAMES[signal],
    cells: [
      percent(accuracy),
      effect && signed(effect.d),
      effect?.interval.map(signed).join(" to "),
    ],
  }));
  return (
    <>
      <Table label="Effect sizes" columns={columns} rows={rows} />
      <Downloads
        items={[
          {
            text: "Effect sizes CSV",
            file: "effect-sizes.csv",
            make: () => ask("comparisonCsv", { comparison, names }),
          },
          {
            text: "Effect sizes JSON",
            file: "effect-sizes.json",
            make: () => `${JSON.stringify({ names, ...comparison }, null, 2)}\n`,
          },
        ]}
      />
    </>
  );
}

/** A new result for the same recording replaces the one that was kept. */
export function Participants({ current }: { current?: Classified }) {
  const { participants, comparison } = study.value;
  if (!current && participants.length === 0) return null;
  const without = (one: Classified) => participants.filter(({ file }) => file !== one.file);
  return (
    <section class="stack" aria-label="Across participants">
      <h2>Across participants</h2>
      <div class="row">
        {current && (
          <button
            type="button"
            disabled={participants.includes(current)}
            onClick={() => setParticipants([...without(current), current])}
          >
            Keep this participant
          </button>
        )}
        <span class="hint">
          Then open and classify the next. Two or more give effect sizes, until you close this page.
        </span>
      </div>
      {participants.length > 0 && (
        <ul class="notes" aria-label="Participants" data-unsaved>
          {participants.map((one) => (
            <li key={one.file}>
              <b>{one.name}</b>:{" "}
              {one.found.results
                .map(({ signal, accuracy }) => `${signal} ${percent(accuracy)}`)
                .join(", ")}
              {one.found.optimistic && " (optimistic)"}{" "}
              <button
                type="button"
                class="link"
                aria-label={`Remove ${one.name}`}
                onClick={() => setParticipants(without(one))}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      {comparison && (
        <Effects comparison={comparison} names={participants.map(({ name }) => name)} />
      )}
    </section>
  );
}
