// The controls that ERPs and spectra share.
import { computed } from "@preact/signals";
import { useState } from "preact/hooks";
import type { Dropped } from "scalpfield";
import { events } from "../../state/store.ts";
import { Check, NumberField, Select, TextField } from "../fields.tsx";

const MOST_LISTED = 60;

/** How often each event occurs, the commonest first. */
export const eventCounts = computed(() => {
  const counts = new Map<string, number>();
  for (const { label } of events.value) if (label) counts.set(label, (counts.get(label) ?? 0) + 1);
  return new Map([...counts].sort(([, a], [, b]) => b - a));
});

/** A condition for each ticked event, or one for them all. */
export function EventFields(props: {
  chosen?: string[];
  onChange(events: string[] | undefined): void;
}) {
  const { chosen = [] } = props;
  const counts = eventCounts.value;
  const [search, setSearch] = useState("");
  const ticked = chosen.flatMap((name) => (counts.has(name) ? name : name.split("+")));
  const isPooled = ticked.length > chosen.length;
  const set = (labels: string[], pool: boolean) =>
    props.onChange(labels.length === 0 ? undefined : pool ? [labels.join("+")] : labels);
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
