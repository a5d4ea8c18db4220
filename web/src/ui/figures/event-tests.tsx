// Conditions that select among an event's occurrences: by a field, or by the events around it.
import { events } from "../../state/store.ts";
import { Select, TextField } from "../fields.tsx";

const MOST_VALUES = 8;

/** The fields that part an event's occurrences into a few groups, with their values. */
function splitsOf(label: string): [field: string, values: string[]][] {
  const found = new Map<string, Set<string>>();
  for (const event of events.value) {
    if (event.label !== label) continue;
    for (const [field, value] of Object.entries(event.fields ?? {})) {
      found.set(field, (found.get(field) ?? new Set()).add(value));
    }
  }
  const canBeNamed = (text: string) => !/[[\]&|=!<>]/.test(text);
  return [...found]
    .filter(([field, { size }]) => size > 1 && size <= MOST_VALUES && canBeNamed(field))
    .map(([field, values]): [string, string[]] => [
      field,
      [...values].sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    ])
    .filter(([, values]) => values.every(canBeNamed));
}

/** The event that a condition selects from. */
export const baseOf = (name: string) => name.replace(/\[[^[\]]*\]$/, "");

export function EventTests(props: {
  chosen: string[];
  labels: string[];
  onChange(events: string[] | undefined): void;
}) {
  const { chosen, labels, onChange } = props;
  const namesBy = (field: string | undefined) =>
    labels.flatMap(
      (label) =>
        splitsOf(label)
          .find(([name]) => name === field)?.[1]
          .map((value) => `${label}[${field}=${value}]`) ?? label,
    );
  const fields = [...new Set(labels.flatMap((label) => splitsOf(label).map(([field]) => field)))];
  if (chosen.length === 0) return null;
  return (
    <>
      {fields.length > 0 && (
        <Select<string | undefined>
          label="Split by"
          value={fields.find((field) => `${namesBy(field)}` === `${chosen}`)}
          choices={[[undefined, "Nothing"], ...fields.map((field) => [field, field] as const)]}
          onChange={(field) => onChange(namesBy(field))}
        />
      )}
      <TextField
        label="Conditions, as text"
        value={chosen.join("; ")}
        hint="Add tests, as in cue[side=left] or cue[then press within 0.2-1]."
        onChange={(text) => {
          const names = [...new Set(text.split(";").map((name) => name.trim()))].filter(Boolean);
          onChange(names.length > 0 ? names : undefined);
        }}
      />
    </>
  );
}
