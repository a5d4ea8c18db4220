import { LIGHT } from "./colours.ts";
import type { Figure } from "./figure.ts";
import { canvasPen, PRINT_FONT, rectangle } from "./pen.ts";

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The pHYs chunk: pixels per metre, across and down. */
function densityChunk(dpi: number): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(FRAME_BYTES + 9);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  // Rounded up, as a submission system would refuse 299.99 dpi.
  for (const offset of [8, 12]) view.setUint32(offset, Math.ceil(dpi / 0.0254));
  chunk[16] = 1;
  view.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/** Puts our density after the header, in place of any that the browser wrote. */
function withDensity(png: ArrayBuffer, dpi: number): Blob {
  const parts = [new Uint8Array(png, 0, SIGNATURE_BYTES)];
  for (let start = SIGNATURE_BYTES; start < png.byteLength; ) {
    const chunk = new Uint8Array(png, start, FRAME_BYTES + new DataView(png).getUint32(start));
    const type = new TextDecoder().decode(chunk.subarray(4, 8));
    if (type !== "pHYs") parts.push(chunk);
    if (type === "IHDR") parts.push(densityChunk(dpi));
    start += chunk.length;
  }
  return new Blob(parts, { type: "image/png" });
}

/** The figure on white, at `dpi` pixels to the inch. */
export async function pngOf({ width, height, draw }: Figure, dpi: number): Promise<Blob> {
  const ratio = dpi / 96;
  const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  const canvas = Object.assign(document.createElement("canvas"), pixels);
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (context) {
    const pen = canvasPen(context, ratio, PRINT_FONT);
    pen.path(rectangle(0, 0, width + 1, height + 1), { fill: LIGHT.paper });
    draw(pen, LIGHT);
  }
  const blob = context && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  if (blob) return withDensity(await blob.arrayBuffer(), dpi);
  throw new Error(
    `The browser cannot make a picture of ${pixels.width} by ${pixels.height} pixels. ` +
      "Choose a lower resolution under Display, or save SVG.",
  );
}
