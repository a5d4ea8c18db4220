import { setFade } from "../../state/analysis.ts";
import { figures } from "../../state/figures.ts";
import { chosenLayer, frame, mapping, view } from "../../state/store.ts";
import { Check, Fold, Select } from "../../ui/fields.tsx";
import { shownMaps } from "../../ui/figures/shown-maps.ts";
import { ValueTable } from "../../ui/figures/value-table.tsx";
import { setter } from "../../ui/hooks.ts";

const MARKS = [
  ["electrodes", "Electrodes"],
  ["labels", "Labels (zoom in for more)"],
  ["contours", "Contour lines"],
] as const;

function ValuesAtCursor() {
  const [shown, values] = [mapping.value, frame.value];
  if (!shown || !values) return null;
  const maps = shownMaps().map(({ map }) => map);
  return <ValueTable electrodes={shown.layout.electrodes} maps={maps} sample={values.sample} />;
}

export function DisplaySection() {
  const show = view.show.value;
  return (
    <>
      <Fold title="Display">
        <div>
          {MARKS.map(([key, label]) => (
            <Check
              key={key}
              label={label}
              value={show[key]}
              onChange={(on) => {
                view.show.value = { ...show, [key]: on };
              }}
            />
          ))}
          <Check label="Fade to grey where uncertain" value={view.fade.value} onChange={setFade} />
        </div>
        {view.fade.value && !chosenLayer.value?.doubt && (
          <p class="hint">This method gives no uncertainty.</p>
        )}
        <Select
          label="Resolution of PNG files"
          value={figures.dpi.value}
          choices={[300, 600].map((dpi) => [dpi, `${dpi} dpi`] as const)}
          onChange={setter(figures.dpi)}
        />
      </Fold>
      {view.tab.value === "maps" && (
        <Fold title="Values at the cursor">
          <ValuesAtCursor />
        </Fold>
      )}
    </>
  );
}
