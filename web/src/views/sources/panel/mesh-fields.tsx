// A user's own surfaces, and how the electrodes are put on them.
import { signal } from "@preact/signals";
import type { Fiducials } from "scalpfield";
import { ask } from "../../../engine/client.ts";
import { notice, report, runJob } from "../../../state/jobs.ts";
import { FileButton, Select, TextField } from "../../../ui/fields.tsx";
import { edited, editHead, MESH_NAMES, MESHES, type MeshName, meshFiles } from "../head-model.ts";

async function load(name: MeshName, files: File[]): Promise<void> {
  const what = MESHES[name].toLowerCase();
  try {
    const mesh = await runJob(`Reading the ${what}`, (task) => ask("loadMesh", files, task));
    meshFiles.set(mesh, files.map((file) => file.name).join(" + "));
    notice.value = undefined;
    editHead({ model: "bem", [name]: mesh });
  } catch (error) {
    report(`The ${what} could not be read`, error);
  }
}

function MeshRow({ name }: { name: MeshName }) {
  const mesh = edited.value[name];
  const size = mesh && `${(mesh.vertices.length / 3).toLocaleString("en")} vertices`;
  return (
    <div class="mesh-row">
      <FileButton onFiles={(files) => load(name, files)}>{MESHES[name]}…</FileButton>
      <p class="hint">
        {mesh ? [meshFiles.get(mesh), size].filter(Boolean).join(", ") : "generated"}
      </p>
      {mesh && (
        <button
          type="button"
          aria-label={`Remove the ${MESHES[name].toLowerCase()}`}
          onClick={() => editHead({ model: "bem", [name]: undefined })}
        >
          ×
        </button>
      )}
    </div>
  );
}

const FIDUCIALS = { nasion: "Nasion", left: "Left ear (LPA)", right: "Right ear (RPA)" };
type Landmark = keyof typeof FIDUCIALS;
const LANDMARKS = Object.keys(FIDUCIALS) as Landmark[];

/** What has been typed, until all three points are whole. */
const typed = signal<Record<Landmark, string> | undefined>(undefined);

/** Commas part the numbers, unless spaces or semicolons do: then they are decimal marks. */
function pointOf(text: string): Fiducials[Landmark] | undefined {
  const plain = text.replaceAll("−", "-").replace(/^[[(]\s*|\s*[\])]$/g, "");
  const spaced = plain.split(/\s*;\s*|,?\s+/);
  const parts = spaced.length === 3 ? spaced.map((x) => x.replace(",", ".")) : plain.split(",");
  const [x = 0, y = 0, z = 0] = parts.map((part) => (part.trim() ? Number(part) : Number.NaN));
  return parts.length === 3 && Number.isFinite(x + y + z) ? [x, y, z] : undefined;
}

function FiducialFields() {
  const textOf = (name: Landmark) =>
    typed.value?.[name] ?? edited.value.fiducials?.[name].join(", ") ?? "";
  const change = (name: Landmark, text: string) => {
    const texts = { nasion: textOf("nasion"), left: textOf("left"), right: textOf("right") };
    texts[name] = text;
    const [nasion, left, right] = LANDMARKS.map((other) => pointOf(texts[other]));
    const fiducials = nasion && left && right && { nasion, left, right };
    typed.value = fiducials || !Object.values(texts).some(Boolean) ? undefined : texts;
    if (!typed.value) editHead({ fiducials });
  };
  return (
    <fieldset class="stack fiducials">
      <legend>Fiducials: x, y, z in mm, in the meshes' frame</legend>
      {LANDMARKS.map((name) => (
        <TextField
          key={name}
          label={FIDUCIALS[name]}
          value={textOf(name)}
          placeholder={typed.value ? "x, y, z" : "estimated"}
          invalid={typed.value && !pointOf(textOf(name))}
          onChange={(text) => change(name, text)}
        />
      ))}
      {typed.value && <p class="hint">These are not used until each has three numbers.</p>}
    </fieldset>
  );
}

export function MeshFields() {
  return (
    <>
      <p class="hint">
        FreeSurfer, GIfTI, OBJ, STL or PLY. Only the scalp is needed. For the cortex, choose both
        hemispheres at once.
      </p>
      {MESH_NAMES.map((name) => (
        <MeshRow key={name} name={name} />
      ))}
      {edited.value.scalp && (
        <>
          <FiducialFields />
          <Select
            label="Electrodes are aligned"
            value={edited.value.alignment ?? "auto"}
            choices={[
              ["auto", "Unless they lie on the scalp"],
              ["fiducials", "Always, by the fiducials"],
              ["none", "Never: they share the frame"],
            ]}
            onChange={(alignment) => editHead({ alignment })}
          />
        </>
      )}
    </>
  );
}
