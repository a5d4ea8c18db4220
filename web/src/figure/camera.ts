import { clamp, cross, DEGREE, dot, plus, type Vector } from "./vector.ts";

/** Where the viewer stands, in degrees. Azimuth 0 faces the nose, and 90 the left ear. */
export interface Camera {
  azimuth: number;
  elevation: number;
  zoom: number;
}

export const VIEWPOINTS = {
  Angled: { azimuth: 24, elevation: 43, zoom: 1 },
  Top: { azimuth: 180, elevation: 90, zoom: 1 },
  Left: { azimuth: 90, elevation: 8, zoom: 1 },
  Right: { azimuth: 270, elevation: 8, zoom: 1 },
  Front: { azimuth: 0, elevation: 12, zoom: 1 },
  Back: { azimuth: 180, elevation: 20, zoom: 1 },
} satisfies Record<string, Camera>;

export function turned(camera: Camera, azimuth: number, elevation: number): Camera {
  return {
    ...camera,
    azimuth: (((camera.azimuth + azimuth) % 360) + 360) % 360,
    elevation: clamp(camera.elevation + elevation, -30, 90),
  };
}

export function zoomed(camera: Camera, factor: number): Camera {
  return { ...camera, zoom: clamp(camera.zoom * factor, 0.7, 3) };
}

/** A parallel projection of the head into a box of CSS pixels. */
export interface Projection {
  width: number;
  height: number;
  target: Vector;
  right: Vector;
  up: Vector;
  /** From the head to the viewer. */
  toward: Vector;
  pixelsPerMm: number;
  project(point: Vector): [number, number];
}

export function projectionOf(camera: Camera, width: number, height: number): Projection {
  const [azimuth, elevation] = [camera.azimuth * DEGREE, camera.elevation * DEGREE];
  const level = Math.cos(elevation);
  const toward: Vector = [
    -Math.sin(azimuth) * level,
    Math.cos(azimuth) * level,
    Math.sin(elevation),
  ];
  const right: Vector = [-Math.cos(azimuth), -Math.sin(azimuth), 0];
  const up = cross(toward, right);
  // Zooming in moves from the whole head to the scalp.
  const target: Vector = [0, 5, -43 / Math.max(camera.zoom, 1) ** 3];
  const pixelsPerMm = camera.zoom * Math.min(width / 244, height / (232 + 52 * level));
  const project = (point: Vector): [number, number] => {
    const offset = plus(point, target, -1);
    return [
      width / 2 + dot(offset, right) * pixelsPerMm,
      height / 2 - dot(offset, up) * pixelsPerMm,
    ];
  };
  return { width, height, target, right, up, toward, pixelsPerMm, project };
}

/** What each key does to a picture that has the focus. */
export const KEY_MOVES: Record<string, (camera: Camera) => Camera> = {
  ArrowLeft: (camera) => turned(camera, 10, 0),
  ArrowRight: (camera) => turned(camera, -10, 0),
  ArrowUp: (camera) => turned(camera, 0, -10),
  ArrowDown: (camera) => turned(camera, 0, 10),
  "+": (camera) => zoomed(camera, 1.2),
  "=": (camera) => zoomed(camera, 1.2),
  "-": (camera) => zoomed(camera, 1 / 1.2),
};
