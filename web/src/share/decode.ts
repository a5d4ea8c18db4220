import { parseSettings, type Settings } from "scalpfield";
import * as v from "valibot";
import { errorOf } from "../engine/failure.ts";
import { OMISSIONS } from "../state/link-choices.ts";
import { camera, checked, finite, listOf, positive, within, words } from "../state/link-schemas.ts";
import { MOST_URLS, webAddress } from "./address.ts";
import { fromBase64 } from "./base64.ts";
import { LINK_VERSION, type Link, MOST_BYTES, MOST_CHARACTERS } from "./link.ts";
import { packedResult } from "./packed-result.ts";

export type CheckedLink = Link & { settings?: Settings };

const outline = v.optional(
  v.strictObject({
    channels: within(0, 1e6),
    rate: positive,
    samples: within(0, 1e16),
    check: v.optional(words),
  }),
);
const anyObject = v.record(v.string(), v.unknown());

const linkSchema = v.strictObject({
  source: v.variant("kind", [
    v.strictObject({ kind: v.literal("example") }),
    v.strictObject({ kind: v.literal("simulation") }),
    v.strictObject({ kind: v.literal("remote"), urls: listOf(v.string(), MOST_URLS, 1), outline }),
    v.strictObject({ kind: v.literal("file"), outline }),
    v.strictObject({ kind: v.literal("result"), result: packedResult }),
  ]),
  settings: v.optional(anyObject),
  view: v.optional(
    v.strictObject({
      tab: v.optional(words),
      camera: v.optional(camera),
      time: v.optional(finite),
      sample: v.optional(within(0, 1e16)),
      limits: v.optional(v.record(words, positive)),
      choices: v.optional(v.record(words, anyObject)),
    }),
  ),
  omitted: v.optional(listOf(v.picklist(OMISSIONS), OMISSIONS.length)),
});

const damaged = () =>
  errorOf({
    code: "damaged-file",
    message:
      "It is damaged or was cut short, as some mail and chat programs do to long links. " +
      "Copy the whole link, or ask the sender for it again.",
  });

const oversized = (most: number, what: string) =>
  errorOf({
    code: "limit-exceeded",
    message: `It holds over ${most.toLocaleString("en")} ${what}, more than Scalpfield ever puts in a link. Ask the sender for a new one.`,
  });

/** Undefined as soon as there is too much. The browser's inflater checks zlib's checksum. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  // In small pieces, as one piece is inflated whole, up to a thousandfold.
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(offset, offset + 1024));
      offset += 1024;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (;;) {
    const { value } = await reader.read();
    if (!value) return text + decoder.decode();
    size += value.length;
    if (size > MOST_BYTES) return void reader.cancel().catch(() => {});
    text += decoder.decode(value, { stream: true });
  }
}

async function contentOf(payload: string): Promise<unknown> {
  try {
    // What ends the sentence around a link is often copied with it.
    const base64 = decodeURIComponent(payload).replace(/\s|[.,;:!?)>'"]{1,4}$/g, "");
    const bytes = fromBase64(base64.replaceAll("-", "+").replaceAll("_", "/"));
    const json = await inflate(new Uint8Array(bytes));
    if (json !== undefined) return JSON.parse(json);
  } catch {
    throw damaged();
  }
  throw oversized(MOST_BYTES, "bytes");
}

/** Reads and checks a fragment, with its "#". A failure's message speaks of the link as "it". */
export async function decodeLink(fragment: string): Promise<CheckedLink> {
  const [start, version] = /^#v(\d+)(?:=|%3D)/i.exec(fragment) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw errorOf({
      code: "unsupported-file",
      message: `A newer Scalpfield made it: this one reads links of version ${LINK_VERSION}. Reload the page to update, or open it on the sender's site.`,
    });
  }
  if (!start || Number(version) < 1) throw damaged();
  if (fragment.length > MOST_CHARACTERS) throw oversized(MOST_CHARACTERS, "characters");
  const { settings, ...link } = checked(
    linkSchema,
    await contentOf(fragment.slice(start.length)),
    "",
  );
  if (link.source.kind === "remote") for (const url of link.source.urls) webAddress(url);
  if ((link.source.kind === "simulation") !== (settings?.simulation !== undefined)) {
    const message = "Its source and its settings disagree on whether it is a simulation.";
    throw errorOf({ code: "invalid-settings", message });
  }
  return settings ? { ...link, settings: parseSettings(settings) } : link;
}
