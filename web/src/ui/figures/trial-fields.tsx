// The controls that time-frequency and connectivity share.
import type { ConnectivitySettings, Dropped } from "scalpfield";
import { Check, NumberField } from "../fields.tsx";
import { counted } from "../wording.ts";
import { DifferenceFields, Tally } from "./condition-fields.tsx";

type Own = Pick<ConnectivitySettings, "reject" | "equalCounts" | "differences">;

export function TrialFields(props: {
  own: Own;
  change(part: Own): void;
  noun: string;
  result?: {
    conditions: { name: string; trials: number; dropped: Dropped }[];
    differences: { of: [string, string] }[];
  };
  warnings: string[];
}) {
  const { own, change, noun, result } = props;
  const names = result?.conditions.map(({ name }) => name) ?? [];
  return (
    <>
      <NumberField
        label="Reject above, µV peak to peak"
        value={own.reject}
        placeholder="keep all"
        onChange={(reject) => change({ reject })}
      />
      {(names.length > 1 || own.equalCounts) && (
        <Check
          label={`As many ${noun}s in each condition`}
          value={own.equalCounts ?? false}
          onChange={(isEqual) => change({ equalCounts: isEqual || undefined })}
        />
      )}
      <DifferenceFields
        names={names}
        pair={result?.differences[0]?.of}
        onChange={(differences) => change({ differences })}
      />
      {result && (
        <Tally
          conditions={result.conditions.map((each) => ({
            ...each,
            kept: counted(each.trials, noun),
          }))}
          warnings={props.warnings}
        />
      )}
    </>
  );
}
