import { BANDS, FONT, formatNumber, rampColour, type Theme } from "./colours.ts";
import type { ScalpMap } from "./scene.ts";

export const COLOUR_BAR_HEIGHT = 46;

/** A bar with its limits and unit, centred in a strip that starts at `top`. */
export function drawColourBar(
  context: CanvasRenderingContext2D,
  { scale: { limit, signed }, unit }: ScalpMap,
  { ink, muted }: Theme,
  stripWidth: number,
  top: number,
): void {
  const width = Math.round(Math.min(stripWidth - 48, 220));
  const [left, y, height] = [Math.round((stripWidth - width) / 2), top + 18, 9];
  const gradient = context.createLinearGradient(left, 0, left + width, 0);
  for (let stop = 0; stop <= 32; stop++)
    gradient.addColorStop(stop / 32, rampColour(signed, stop / 32));
  context.fillStyle = gradient;
  context.fillRect(left, y, width, height);
  context.fillStyle = "#1b233060";
  for (let band = 1; band < BANDS; band++) {
    context.fillRect(Math.round(left + (width * band) / BANDS), y, 0.8, height);
  }
  context.strokeStyle = muted;
  context.lineWidth = 0.8;
  context.strokeRect(left, y, width, height);

  context.font = `12px ${FONT}`;
  context.textAlign = "center";
  context.fillStyle = ink;
  context.fillText(unit, stripWidth / 2, y - 6);
  (signed ? [-limit, 0, limit] : [0, limit / 2, limit]).forEach((value, index) => {
    context.fillText(formatNumber(value), left + (width * index) / 2, y + height + 15);
  });
}
