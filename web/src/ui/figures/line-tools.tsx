import type { Signal } from "@preact/signals";
import { shortLabel } from "../../state/marking.ts";
import { type Choice, Select } from "../fields.tsx";
import { setter } from "../hooks.ts";

/** Chooses the condition that is shown, and whether the plots show all its channels or one of all. */
export function LineTools(props: {
  view: Record<"condition" | "lines", Signal<string | undefined>>;
  /** What is shown, where that had to differ from what was chosen. */
  condition: string;
  lines: string | undefined;
  conditions: Choice<string>[];
  labels: string[];
  /** Lines that are no channel's. */
  others?: Choice<string>[];
}) {
  const { view, conditions, labels, others = [] } = props;
  const channels = labels.map((label) => [label, shortLabel(label)] as const);
  return (
    <>
      {conditions.length > 1 && (
        <Select
          bare
          label="Condition"
          value={props.condition}
          choices={conditions}
          onChange={setter(view.condition)}
        />
      )}
      <Select<string | undefined>
        bare
        label="Lines"
        value={props.lines}
        choices={[[undefined, "All channels"], ...others, ...channels]}
        onChange={setter(view.lines)}
      />
    </>
  );
}
