import type { Placement } from "scalpfield";
import { changeOperator } from "../../state/analysis.ts";
import { badChannels, fileChannels, shortLabel, toggleChannel } from "../../state/marking.ts";
import { mapping, settings } from "../../state/store.ts";
import { type Choice, Fold, Select } from "../../ui/fields.tsx";

const asChoice = (label: string): Choice<string> => [label, label];

function Reference({ placement }: { placement: Placement }) {
  const { reference, addReference } = settings.value.operator;
  const labels = mapping.value?.layout.electrodes.map(({ label }) => label) ?? [];
  const named = reference === undefined || reference === "average" ? [] : [reference].flat();
  const kind =
    named.length > 1 ? "pair" : named.length === 1 ? "one" : (reference as "average" | undefined);
  const first = named[0] ?? labels[0] ?? "";
  const references = {
    average: "average",
    one: first,
    pair: [first, labels.findLast((label) => label !== first) ?? ""],
  };
  const added = typeof addReference === "object" ? addReference.label : addReference;
  const free = new Set([...placement.unused.map(({ label }) => label), ...(added ? [added] : [])]);
  return (
    <>
      <Select
        label="Reference"
        value={kind}
        choices={[
          ["average", "Average"],
          [undefined, "As recorded"],
          ["one", "One electrode"],
          ["pair", "Linked pair"],
        ]}
        hint="It changes the potential, and leaves the CSD as it is."
        onChange={(chosen) => changeOperator({ reference: chosen && references[chosen] })}
      />
      {named.length > 0 && (
        <div class="columns">
          {named.map((label, index) => (
            <Select
              key={index}
              label={`Reference electrode ${index + 1}`}
              value={label}
              choices={[...new Set([...labels, label])].map(asChoice)}
              onChange={(chosen) => changeOperator({ reference: named.with(index, chosen) })}
            />
          ))}
        </div>
      )}
      <Select
        label="Add the recording's reference back as a channel"
        value={added}
        choices={[[undefined, "No"], ...[...free].map(asChoice)]}
        onChange={(site) => changeOperator({ addReference: site })}
      />
    </>
  );
}

function BadChannels({ placement: { labels, sites } }: { placement: Placement }) {
  return (
    <fieldset>
      <legend>Bad channels: left out, and estimated from the rest</legend>
      <div class="chips">
        {labels.map((label, index) => (
          <button
            key={label}
            type="button"
            title={label}
            aria-pressed={badChannels.value.includes(label)}
            onClick={() => toggleChannel(label)}
          >
            {sites[index]}
          </button>
        ))}
      </div>
      {fileChannels.value.length > 0 && (
        <p class="hint">
          The file marks {fileChannels.value.map(shortLabel).join(", ")} as bad. Press a channel to
          overrule that.
        </p>
      )}
    </fieldset>
  );
}

export function ChannelSection() {
  const placement = mapping.value?.placement;
  if (!placement || placement.labels.length === 0) return null;
  return (
    <Fold
      title="Reference, bad channels"
      badge={placement.bad.length > 0 ? `${placement.bad.length} bad` : undefined}
    >
      <Reference placement={placement} />
      <BadChannels placement={placement} />
    </Fold>
  );
}
