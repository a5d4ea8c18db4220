import { useComputed, useSignal } from "@preact/signals";
import { useEffect, useId } from "preact/hooks";
import type { Channel, Placement, PlacementSettings } from "scalpfield";
import { ask } from "../../engine/client.ts";
import { failureOf } from "../../engine/failure.ts";
import { type Camera, VIEWPOINTS } from "../../figure/camera.ts";
import type { Electrode, Scene } from "../../figure/scene.ts";
import { theme } from "../../state/theme.ts";
import { type Choice, FileButton, Select, TextField } from "../../ui/fields.tsx";
import { HeadCanvas } from "../../ui/head-canvas.tsx";
import { setter, useOutcome } from "../../ui/hooks.ts";

interface PlacingProps {
  channels: Channel[];
  placed?: { placement: Placement; electrodes: Electrode[] };
  answers: PlacementSettings;
  onChange(change: PlacementSettings): void;
}

function CapChoice({ answers: { montage }, placed, onChange }: PlacingProps) {
  const caps = useOutcome("", () => ask("listMontages", null)).value ?? [];
  const trouble = useSignal<string | undefined>(undefined);
  const own = typeof montage === "object" ? montage : undefined;
  const found = montage === undefined && placed?.placement.montage;
  const choices: Choice<string | undefined>[] = [
    [undefined, found ? `Found: ${found}` : "Told by the labels"],
    ...(own ? [["own", own.name] as const] : []),
    ...caps.map(({ name, count }) => [name, `${name} (${count} sites)`] as const),
  ];
  const load = async ([file]: File[]) => {
    try {
      if (file) onChange({ montage: await ask("loadMontage", file), assign: undefined });
      trouble.value = undefined;
    } catch (error) {
      trouble.value = failureOf(error).message;
    }
  };
  return (
    <>
      <Select
        label="Cap"
        value={typeof montage === "object" ? "own" : montage}
        choices={choices}
        hint={trouble.value}
        onChange={(name) => onChange({ montage: name === "own" ? own : name })}
      />
      <FileButton onFiles={load}>Use an electrode file…</FileButton>
    </>
  );
}

function Assignments({ channels, placed, answers: { assign = {} }, onChange }: PlacingProps) {
  const list = useId();
  const { labels = [], sites = [], unused = [], excluded = [] } = placed?.placement ?? {};
  return (
    <div class="table-box">
      <table>
        <thead>
          <tr>
            <th>Channel</th>
            <th>Site (empty leaves it out)</th>
          </tr>
        </thead>
        <tbody>
          {channels.map(({ label }) => (
            <tr key={label}>
              <th scope="row" title={excluded.find((channel) => channel.label === label)?.reason}>
                {label}
              </th>
              <td>
                <TextField
                  bare
                  label={`Site of ${label}`}
                  list={list}
                  placeholder="not placed"
                  value={
                    (Object.hasOwn(assign, label) ? assign[label] : sites[labels.indexOf(label)]) ??
                    ""
                  }
                  onChange={(site) => onChange({ assign: { ...assign, [label]: site } })}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <datalist id={list}>
        {unused.map(({ label }) => (
          <option key={label} value={label} />
        ))}
      </datalist>
    </div>
  );
}

/** Which label goes where on the head. */
export function Placing(props: PlacingProps) {
  const camera = useSignal<Camera>(VIEWPOINTS.Top);
  const electrodes = useSignal<Electrode[]>([]);
  useEffect(() => {
    electrodes.value = props.placed?.electrodes ?? [];
  }, [props.placed, electrodes]);
  const scene = useComputed<Scene>(() => ({
    electrodes: electrodes.value,
    camera: camera.value,
    theme: theme.value,
    show: { electrodes: true, labels: true, contours: false },
  }));
  return (
    <div class="columns placing">
      <div class="stack">
        <CapChoice {...props} />
        <Assignments {...props} />
      </div>
      <div class="stack">
        <HeadCanvas label="The electrodes' places" scene={scene} onCamera={setter(camera)} />
        {props.placed && (
          <p class="hint">
            {props.placed.placement.labels.length} of {props.channels.length} channels placed.{" "}
            {props.placed.placement.refusal?.message}
          </p>
        )}
      </div>
    </div>
  );
}
