// Colours are sRGB and premultiplied by their opacity.

export const surfaceVertex = `
attribute float level;
varying vec3 facing;
varying float activity;
void main() {
  facing = normalMatrix * normal;
  activity = level;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`;

const ramp = `
uniform sampler2D ramp;
uniform float threshold;
vec3 colourOf(float level) {
  float fraction = clamp((level - threshold) / (1.0 - threshold), 0.0, 1.0);
  return texture2D(ramp, vec2((0.5 + 255.0 * fraction) / 256.0, 0.5)).rgb;
}`;

export const surfaceFragment = `${ramp}
uniform vec3 lit;
uniform vec3 shade;
// Face on, and at the silhouette.
uniform vec2 opacity;
varying vec3 facing;
varying float activity;
void main() {
  vec3 n = normalize(gl_FrontFacing ? facing : -facing);
  float key = 0.5 + 0.5 * dot(n, normalize(vec3(-0.5, 0.55, 0.67)));
  vec3 colour = mix(shade, lit, min(0.78 * key * key + 0.24 * n.z, 1.0));
  float rim = pow(1.0 - clamp(n.z, 0.0, 1.0), 2.5);
  // Only the steep walls of folds darken the paint, so that it still matches the colour bar.
  if (activity > threshold) colour = colourOf(activity) * (1.0 - 0.45 * rim);
  gl_FragColor = vec4(colour, 1.0) * mix(opacity.x, opacity.y, rim);
}`;

/** Draws the far side of a unit cube around the volume. */
export const volumeVertex = `
varying vec3 exit;
void main() {
  exit = position + 0.5;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
}`;

/** The greatest level along the line of sight. */
export const volumeFragment = `${ramp}
uniform highp sampler3D levels;
uniform vec3 stride;
varying vec3 exit;
void main() {
  float level = 0.0;
  vec3 place = exit;
  for (int i = 0; i < 600; i++) {
    place += stride;
    if (any(greaterThan(abs(place - 0.5), vec3(0.5)))) break;
    level = max(level, textureLod(levels, place, 0.0).r);
  }
  float cover = clamp((level - threshold) / max(fwidth(level), 1e-4), 0.0, 1.0);
  gl_FragColor = vec4(colourOf(level), 1.0) * cover;
}`;
