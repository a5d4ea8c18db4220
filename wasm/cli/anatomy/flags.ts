import { existsSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { loadMesh, parseSettings, type Settings } from "../../src/index.ts";
import { alignments, headModels } from "../../src/settings/head.ts";
import { parseList, parseNames, parseNumber, parseSpans } from "../parsers.ts";

const parseNumbers = (text: string) => parseList(text).map(parseNumber);

function parseShells(text: string) {
  return parseSpans(text).map(([radius, conductivity]) => ({ radius, conductivity }));
}

function parseFiducials(text: string) {
  const numbers = parseNumbers(text.trim().replace(/\s*[,;:]\s*|\s+/g, ","));
  if (numbers.length !== 9) {
    throw new InvalidArgumentError("Give x,y,z of the nasion, the left ear and the right ear.");
  }
  return { nasion: numbers.slice(0, 3), left: numbers.slice(3, 6), right: numbers.slice(6) };
}

/** Call it after adding --scalp, which the operator's flags have. */
export function addHeadFlags(command: Command): void {
  command
    .optionsGroup("Head:")
    .option("--head <model>", `${headModels.join(" | ")} (default: four-shell; bem with --scalp)`)
    .option("--shells <fraction:S/m,...>", "of four-shell, from the brain outwards", parseShells)
    .option("--conductivities <brain,skull,scalp>", "of bem, in S/m", parseNumbers)
    .option("--vertices <n>", "of bem, in each layer at most (default: 1002)", parseNumber);
  const shared = command.options.find((option) => option.long === "--scalp");
  if (shared)
    shared.helpGroup("Head:").description = "your scalp: FreeSurfer, GIfTI, OBJ, STL or PLY";
  command
    .option("--outer-skull <file>", "in the scalp's frame; made if missing")
    .option("--inner-skull <file>", "likewise")
    .option("--cortex <file|left,right>", "likewise")
    .option("--fiducials <x,y,z:x,y,z:x,y,z>", "their nasion, left and right ear", parseFiducials)
    .option(
      "--alignment <way>",
      `${alignments.join(" | ")}; none if the electrodes share their frame`,
    )
    .hook("preAction", () => {
      // The operator takes the scalp too only where it was asked to use one.
      const { scalp, surface } = command.opts();
      command.setOptionValue("headScalp", scalp);
      if (surface !== "scalp") command.setOptionValue("scalp", undefined);
    });
}

/** The settings with the head's flags laid over them. Meshes go in whole, so they stand alone. */
export async function withHeadFlags(command: Command, settings: Settings): Promise<Settings> {
  const { head: model, headScalp: scalp, outerSkull, innerSkull, cortex, ...rest } = command.opts();
  const { shells, conductivities, vertices, fiducials, alignment } = rest;
  const given: Record<string, unknown> = {
    model,
    shells,
    conductivities,
    vertices,
    fiducials,
    alignment,
  };
  for (const [key, path] of Object.entries({ scalp, outerSkull, innerSkull, cortex })) {
    if (path === undefined) continue;
    given[key] = await loadMesh(key === "cortex" && !existsSync(path) ? parseNames(path) : path);
    given.model ??= "bem";
  }
  if (shells) given.model ??= "four-shell";
  if (conductivities || vertices) given.model ??= "bem";
  const set = Object.entries(given).filter(([, value]) => value !== undefined);
  return parseSettings({ ...settings, head: { ...settings.head, ...Object.fromEntries(set) } });
}
