import { formatNumber } from "../../figure/colours.ts";
import { setFade } from "../../state/analysis.ts";
import { figures } from "../../state/figures.ts";
import { chosenLayer, frame, mapping, view } from "../../state/store.ts";
import { Check, Fold, Select } from "../fields.tsx";
import { shownMaps } from "../figures/shown-maps.ts";

const MARKS = [
  ["electrodes", "Electrodes"],
  ["labels", "Labels (zoom in for more)"],
  ["contours", "Contour lines"],
] as const;

/** The maps as numbers, for the keyboard and screen readers as much as for copying. */
function ValueTable() {
  const [shown, values] = [mapping.value, frame.value];
  if (!shown || !values) return null;
  const maps = shownMaps();
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
    <section class="table-box" aria-label="Values" tabIndex={0} data-sample={values.sample}>
      <table>
        <thead>
          <tr>
            <th>Channel</th>
            {maps.map(({ map }, index) => (
              <th key={index}>{map?.unit ?? "No map"}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.layout.electrodes.map(({ label }, row) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {maps.map(({ map }, index) => (
                <td key={index}>{formatNumber(map?.values.electrodes[row] ?? Number.NaN, 5)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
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
          onChange={(dpi) => {
            figures.dpi.value = dpi;
          }}
        />
      </Fold>
      {view.tab.value === "maps" && (
        <Fold title="Values at the cursor">
          <ValueTable />
        </Fold>
      )}
    </>
  );
}
