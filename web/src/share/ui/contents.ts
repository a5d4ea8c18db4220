// What a link gives away, and what may go wrong with it, in words.

import type { ShownResult } from "../../figure/shown-result.ts";
import { counted } from "../../ui/wording.ts";
import type { Link } from "../link.ts";
import type { PackedResult } from "../packed-result.ts";
import { describeOutline, LEFT_OUT } from "../wording.ts";

/** Many programs take more, but this much passes everywhere. */
const SAFE_CHARACTERS = 2000;
const LOCAL_HOST = /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/;

const NO_IDENTITY = "No file name, patient field or date.";

function describeResult({ rows, electrodes }: PackedResult, shown?: ShownResult): string[] {
  const plotsIn = (list: { plot?: object }[]) => list.filter(({ plot }) => plot).length;
  const [maps, plots] = [rows.filter(({ map }) => map).length, plotsIn(rows)];
  const parts = [maps > 0 && counted(maps, "map"), plots > 0 && counted(plots, "plot")];
  const isCut = plots < plotsIn(shown?.rows ?? []);
  return [
    `Data: the values of ${parts.filter(Boolean).join(" and ")}, which anyone with the link can read.`,
    ...(isCut ? ["The other curves are too long for a link. Resample, or plot one channel."] : []),
    `Their captions, and the names and directions of ${counted(electrodes.length, "electrode")}.`,
    `No settings and no address. ${NO_IDENTITY}`,
  ];
}

export function contentsOf({ source, settings }: Link, shown?: ShownResult): string[] {
  if (source.kind === "result") return describeResult(source.result, shown);
  const hasPositions = typeof settings?.input?.montage === "object" || settings?.operator?.fit;
  const common = [
    `The settings, with the channels and events that they name${hasPositions ? ", and the electrodes' positions" : ""}.`,
    "The view: its tab, camera, time and colour scales, and your choices in each tab.",
  ];
  if (source.kind === "example") return ["The simulated example.", ...common];
  if (source.kind === "simulation")
    return ["The simulation, which is run again exactly.", ...common];
  if (source.kind === "remote") {
    const places = source.urls.map((url) => url.replace(/\?.*/s, "?…")).join(", ");
    return [`The recording's address: ${places}`, ...common, "No samples, patient field or date."];
  }
  const outline = source.outline ? ` (${describeOutline(source.outline)})` : "";
  return [
    `No samples: it asks for the recording${outline}, and warns if it is given another.`,
    ...common,
    NO_IDENTITY,
  ];
}

export function cautionsFor({ source, omitted = [] }: Link, url: string): string[] {
  const queries = source.kind === "remote" ? source.urls.map((each) => new URL(each)) : [];
  const keys = [...new Set(queries.flatMap(({ searchParams }) => [...searchParams.keys()]))];
  const cautions = [
    keys.length > 0 &&
      `The recording's address has a query (${keys.join(", ").slice(0, 120)}). If that is a key or a signature, anyone with the link gets it too.`,
    ...omitted.map((part) => LEFT_OUT[part]),
    url.length > SAFE_CHARACTERS &&
      "Some mail and chat programs cut a link this long. Try it from the message that you send.",
    LOCAL_HOST.test(new URL(url).hostname) &&
      "The link leads to the Scalpfield on your computer. Others can press URL… in theirs and paste it.",
  ];
  return cautions.filter((caution) => caution !== false);
}
