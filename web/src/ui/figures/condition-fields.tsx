// The controls that ERPs and spectra share.
import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import { type Dropped, poolEvents, pooledEvents } from "scalpfield";
import { answerImport } from "../../state/opening.ts";
import { compact, events, settings, source } from "../../state/store.ts";
import { Check, NumberField, Select, TextField } from "../fields.tsx";
import { baseOf, EventTests } from "./event-tests.tsx";

const MOST_LISTED = 60;

/** How often each ERPLAB bin occurs, in their order, and then each stimulus, the commonest first. */
export const eventCounts = computed(() => {
  const counts = new Map<string, number>();
  const bins = new Map<number, number>();
  for (const { label, kind, bins: own = [] } of events.value) {
    if (label && !kind) counts.set(label, (counts.get(label) ?? 0) + 1);
    for (const bin of own) bins.set(bin, (bins.get(bin) ?? 0) + 1);
  }
  const binName = (bin: number) => (counts.has(`B${bin}`) ? `bin ${bin}` : `B${bin}`);
  return new Map([
    ...[...bins].sort(([a], [b]) => a - b).map(([bin, count]) => [binName(bin), count] as const),
    ...[...counts].sort(([, a], [, b]) => b - a),
  ]);
});

/** Reopens the recording with only some bits of its trigger codes. */
function TriggerMask() {
  const files = source.value?.files ?? [];
  const { input, signal, operator } = settings.value;
  const hasCodes = [...eventCounts.value.keys()].some((label) => /^\d+$/.test(label));
  const hasChannel = source.value?.info.channels.some(({ kind }) => kind === "trigger");
  if (files.length === 0 || !(hasCodes || hasChannel || input.triggerMask)) return null;
  return (
    <NumberField
      label="Trigger mask"
      value={input.triggerMask}
      placeholder="all bits"
      hint="The bits of a code that count: 255 keeps the lower eight lines."
      onChange={(triggerMask) =>
        answerImport({
          files,
          input: compact({ ...input, triggerMask }),
          saved: { signal, operator },
        })
      }
    />
  );
}

/** A condition for each ticked event, or one for them all. */
export function EventFields(props: {
  chosen?: string[];
  onChange(events: string[] | undefined): void;
}) {
  const { chosen = [] } = props;
  const counts = eventCounts.value;
  const [search, setSearch] = useState("");
  const labelsOf = (name: string): string[] =>
    counts.has(name)
      ? [name]
      : pooledEvents(name).map((part) => (counts.has(part) ? part : baseOf(part)));
  const ticked = [...new Set(chosen.flatMap(labelsOf))];
  const isPooled = ticked.length > chosen.length;
  const set = (labels: string[], pool: boolean) =>
    props.onChange(
      labels.length === 0 ? undefined : pool ? [poolEvents(labels, [...counts.keys()])] : labels,
    );
  const found = [...counts.keys()].filter((label) =>
    label.toLowerCase().includes(search.toLowerCase()),
  );
  const listed = new Set([...found.slice(0, MOST_LISTED), ...ticked]);
  return (
    <>
      {counts.size > MOST_LISTED && (
        <TextField
          label={`Search ${counts.size} kinds of event`}
          value={search}
          onChange={setSearch}
        />
      )}
      <fieldset class="event-list" aria-label="Events">
        {[...listed].map((label) => (
          <div key={label}>
            <Check
              label={label}
              value={ticked.includes(label)}
              onChange={(on) =>
                set(on ? [...ticked, label] : ticked.filter((other) => other !== label), isPooled)
              }
            />
            <span class="hint">{counts.get(label)}</span>
          </div>
        ))}
      </fieldset>
      {ticked.length > 1 && (
        <Check
          label="Pool them into one condition"
          value={isPooled}
          onChange={(pool) => set(ticked, pool)}
        />
      )}
      <EventTests chosen={chosen} labels={ticked} onChange={props.onChange} />
      <TriggerMask />
    </>
  );
}

type Ends = [from: number | undefined, to: number | undefined];

const scaledBy = (value: number | undefined, factor: number) =>
  value === undefined ? undefined : Number((value * factor).toPrecision(10));

/** Two numbers, shown `factor` times as large as they are held. */
export function RangeFields(props: {
  name: string;
  unit: string;
  factor?: number;
  value: Readonly<Ends> | undefined;
  usual?: [string, string];
  disabled?: boolean;
  onChange(ends: Ends, changed: 0 | 1): void;
}) {
  const { name, unit, factor = 1, value: [from, to] = [] } = props;
  return (
    <div class="columns">
      {([0, 1] as const).map((end) => (
        <NumberField
          key={end}
          label={`${name} ${end ? "to" : "from"}, ${unit}`}
          value={scaledBy(end ? to : from, factor)}
          placeholder={props.usual?.[end]}
          disabled={props.disabled}
          onChange={(typed) => {
            const held = scaledBy(typed, 1 / factor);
            props.onChange(end ? [from, held] : [held, to], end);
          }}
        />
      ))}
    </div>
  );
}

type Pair = [string, string];

/** Which condition is taken from which. */
export function DifferenceFields(props: {
  names: string[];
  pair?: Pair;
  onChange(pairs: Pair[]): void;
}) {
  const { names, pair } = props;
  if (names.length < 2) return null;
  const choose = (first: string | undefined, second: string | undefined) => {
    const other = second !== first && second ? second : names.find((name) => name !== first);
    props.onChange(first && other ? [[first, other]] : []);
  };
  const choices = names.map((name) => [name, name] as const);
  return (
    <div class="columns">
      <Select<string | undefined>
        label="Difference of"
        value={pair?.[0]}
        choices={[[undefined, "None"], ...choices]}
        onChange={(first) => choose(first, pair?.[1])}
      />
      <Select<string | undefined>
        label="Minus"
        value={pair?.[1]}
        disabled={!pair}
        choices={choices.filter(([name]) => name !== pair?.[0])}
        onChange={(second) => choose(pair?.[0], second)}
      />
    </div>
  );
}

const REASONS: Record<keyof Dropped, string> = {
  rejected: "over the threshold",
  missing: "with missing values",
  edge: "at an edge",
  duplicate: "duplicated",
};

/** How much went into each condition, what was dropped, and any warnings. */
export function Tally(props: {
  conditions: { name: string; kept: string; dropped: Dropped }[];
  warnings: string[];
}) {
  const lossesOf = (dropped: Dropped) =>
    Object.entries(REASONS)
      .map(([reason, words]) => [dropped[reason as keyof Dropped], words] as const)
      .flatMap(([count, words]) => (count > 0 ? `${count} ${words}` : []))
      .join(", ");
  return (
    <ul class="notes tally" aria-label="What was averaged">
      {props.conditions.map(({ name, kept, dropped }) => (
        <li key={name}>
          <b>{name}</b>: {kept}
          {lossesOf(dropped) && `; dropped ${lossesOf(dropped)}`}
        </li>
      ))}
      {props.warnings.map((warning) => (
        <li key={warning} class="hint">
          {warning}
        </li>
      ))}
    </ul>
  );
}
