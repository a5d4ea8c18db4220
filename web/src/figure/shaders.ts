// Colours are sRGB from end to end, so that a map's pixel is exactly the colour bar's.
import { BANDS } from "./colours.ts";

export const skinVertex = `
varying vec3 facing;
void main() {
  facing = normalMatrix * normal;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`;

export const skinFragment = `
uniform vec3 lit;
uniform vec3 shade;
uniform bool glass;
varying vec3 facing;
void main() {
  vec3 n = normalize(facing);
  float key = 0.5 + 0.5 * dot(n, normalize(vec3(-0.5, 0.55, 0.67)));
  float light = 0.78 * key * key + 0.24 * n.z + 0.1 * max(n.x, 0.0);
  vec3 colour = mix(shade, lit, min(light, 1.0));
  float rim = pow(1.0 - max(n.z, 0.0), 2.0);
  gl_FragColor = vec4(colour, 1.0) * (glass ? 0.4 + 0.55 * rim : 1.0);
}`;

export const mapVertex = `
attribute float value;
attribute float doubt;
attribute float inset;
uniform vec2 toFraction;
varying vec4 point;
void main() {
  point = vec4(toFraction.x + toFraction.y * value, doubt, inset, (normalMatrix * normal).z);
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`;

export const mapFragment = `
uniform sampler2D ramp;
uniform bool contours;
uniform float zeroLevel;
uniform float pixel;
varying vec4 point;

// How much of this pixel a line covers that follows the zero of a quantity.
float line(float distance, float slope, float width) {
  return clamp(0.5 * width * pixel + 0.5 - distance / max(slope, 1e-7), 0.0, 1.0);
}
float slopeOf(float quantity) {
  return length(vec2(dFdx(quantity), dFdy(quantity)));
}

void main() {
  vec3 ink = vec3(0.11, 0.14, 0.19);
  float fraction = clamp(point.x, 0.0, 1.0);
  vec3 colour = texture2D(ramp, vec2((0.5 + 255.0 * fraction) / 256.0, 0.5)).rgb;

  float level = point.x * ${BANDS}.0;
  float nearest = floor(level + 0.5);
  float slope = slopeOf(level);
  bool drawn = contours && nearest >= 0.0 && nearest <= ${BANDS}.0 && slope > 1e-6;
  float strength = drawn ? (nearest == zeroLevel ? 0.5 : 0.3) : 0.0;
  colour = mix(colour, ink, strength * line(abs(level - nearest), slope, 0.8));
  colour = mix(colour, vec3(0.8), point.y);

  // No light falls on the map. Only its edge and its silhouette are outlined.
  float edge = line(point.z, slopeOf(point.z), 2.0);
  float silhouette = 1.0 - smoothstep(0.05, 0.22, point.w);
  gl_FragColor = vec4(mix(colour, ink, max(0.55 * edge, 0.35 * silhouette)), 1.0);
}`;
