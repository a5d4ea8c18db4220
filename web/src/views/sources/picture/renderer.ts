import type { HeadSurface } from "scalpfield";
import {
  BackSide,
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  CanvasTexture,
  ConeGeometry,
  Data3DTexture,
  DoubleSide,
  LinearFilter,
  Mesh,
  NoBlending,
  NormalBlending,
  OrthographicCamera,
  RedFormat,
  ShaderMaterial,
  WebGLRenderer,
} from "three";
import { BANDS, rampColour, type Theme } from "../../../figure/colours.ts";
import { mapFragment, mapVertex } from "../../../figure/shaders.ts";
import { plus } from "../../../figure/vector.ts";
import { activityColour } from "./activity.ts";
import type { Activity, DrawnHead, Frame, ModelScene, ScalpPaint, Volume } from "./scene.ts";
import { surfaceFragment, surfaceVertex, volumeFragment, volumeVertex } from "./shaders.ts";

type Opacity = [faceOn: number, atRim: number];

const KEPT_BUFFERS = 12;
const SOLID: Opacity = [1, 1];
const GLASS: Opacity = [0.1, 0.75];

function rampTexture(colourAt: (fraction: number) => string): CanvasTexture {
  const canvas = Object.assign(document.createElement("canvas"), { width: 256, height: 1 });
  const context = canvas.getContext("2d");
  for (let x = 0; context && x < 256; x++) {
    context.fillStyle = colourAt(x / 255);
    context.fillRect(x, 0, 1, 1);
  }
  const texture = new CanvasTexture(canvas);
  return Object.assign(texture, { generateMipmaps: false, minFilter: LinearFilter });
}

function geometryOf(
  points: Float64Array,
  triangles: Uint32Array,
  more: Record<string, Float32Array>,
) {
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(Float32Array.from(points), 3))
    .setIndex(new BufferAttribute(triangles, 1));
  for (const [name, values] of Object.entries(more)) {
    geometry.setAttribute(name, new BufferAttribute(values, 1));
  }
  geometry.computeVertexNormals();
  return geometry;
}

/** Which way a sphere faces. */
function noseOf({ origin: [x, y, z], radius = 0, model }: DrawnHead): BufferGeometry {
  const lift = model === "half-sphere" ? 0.1 * radius : 0;
  const cone = new ConeGeometry(0.1 * radius, 0.17 * radius, 20, 1, true);
  return cone.translate(x, y + 1.07 * radius, z + lift);
}

function textureOf({ levels, counts }: Volume): Data3DTexture {
  const bytes = Uint8Array.from(levels, (level) => Math.round(255 * level));
  return Object.assign(new Data3DTexture(bytes, ...counts), {
    format: RedFormat,
    minFilter: LinearFilter,
    magFilter: LinearFilter,
    unpackAlignment: 1,
    needsUpdate: true,
  });
}

/** Draws head models. Pictures copy its canvas. */
export class ModelRenderer {
  readonly #renderer = new WebGLRenderer({ antialias: true, alpha: true });
  readonly #camera = new OrthographicCamera();
  readonly #buffers = new Map<object, { dispose(): void }>();
  readonly #uniforms = {
    lit: { value: [1, 1, 1] },
    shade: { value: [0, 0, 0] },
    opacity: { value: SOLID },
    ramp: { value: rampTexture(activityColour) },
    threshold: { value: 1 },
    levels: { value: undefined as Data3DTexture | undefined },
    stride: { value: [0, 0, 0] },
  };
  readonly #paintUniforms = {
    ramp: { value: rampTexture((fraction) => rampColour(true, fraction)) },
    toFraction: { value: [0.5, 1] },
    contours: { value: true },
    zeroLevel: { value: BANDS / 2 },
    pixel: { value: 1 },
  };
  readonly #surface = new ShaderMaterial({
    vertexShader: surfaceVertex,
    fragmentShader: surfaceFragment,
    uniforms: this.#uniforms,
    side: DoubleSide,
    transparent: true,
    forceSinglePass: true,
    premultipliedAlpha: true,
  });
  readonly #paint = new ShaderMaterial({
    vertexShader: mapVertex,
    fragmentShader: mapFragment,
    uniforms: this.#paintUniforms,
  });
  readonly #volume = new Mesh(
    new BoxGeometry(),
    new ShaderMaterial({
      vertexShader: volumeVertex,
      fragmentShader: volumeFragment,
      uniforms: this.#uniforms,
      side: BackSide,
      transparent: true,
      premultipliedAlpha: true,
      depthTest: false,
      depthWrite: false,
    }),
  );

  constructor(onLost: () => void) {
    this.#renderer.autoClear = false;
    this.#renderer.domElement.addEventListener("webglcontextlost", onLost, { once: true });
  }

  dispose(): void {
    this.#renderer.dispose();
  }

  /** The picture lasts until the next call. `ratio` is device pixels to a CSS pixel. */
  render(scene: ModelScene, frame: Frame, theme: Theme, ratio: number): HTMLCanvasElement {
    const { head, activity, paint, anatomy } = scene;
    this.#start(frame, ratio, theme);
    if (!paint) {
      const painted = activity && !activity.volume ? activity : undefined;
      const opacity: Opacity = painted || anatomy ? SOLID : [0.6, 0.8];
      this.#drawSurface(this.#geometry(head.cortex, painted), opacity, painted?.threshold);
      if (anatomy) this.#drawGlass(this.#geometry(head.innerSkull), [0, 0.6]);
      if (anatomy) this.#drawGlass(this.#geometry(head.outerSkull), [0, 0.6]);
    }
    const nose = head.radius && this.#buffer(head.origin, () => noseOf(head));
    if (nose) this.#drawSurface(nose, paint ? SOLID : [0.8, 0.9]);
    if (paint) this.#drawSurface(this.#geometry(head.scalp), SOLID);
    else this.#drawGlass(this.#geometry(head.scalp), activity ? [0.03, 0.7] : GLASS);
    if (activity?.volume) this.#drawVolume(activity.volume, activity.threshold, frame);
    if (paint) this.#drawPaint(paint, frame, ratio);
    return this.#renderer.domElement;
  }

  #start({ width, height, pixelsPerMm, target, toward, up }: Frame, ratio: number, theme: Theme) {
    const canvas = this.#renderer.domElement;
    const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (canvas.width !== columns || canvas.height !== rows) {
      this.#renderer.setSize(columns, rows, false);
    }
    const [right, top] = [width / 2 / pixelsPerMm, height / 2 / pixelsPerMm];
    Object.assign(this.#camera, { left: -right, right, top, bottom: -top, near: 100, far: 1100 });
    this.#camera.position.set(...plus(target, toward, 600));
    this.#camera.up.set(...up);
    this.#camera.lookAt(...target);
    this.#camera.updateProjectionMatrix();
    this.#renderer.setClearColor(0, 0);
    this.#renderer.clear();
    this.#uniforms.lit.value = theme.skinLit;
    this.#uniforms.shade.value = theme.skinShade;
  }

  /** The nearest part of the surface alone gives each pixel its colour and opacity. */
  #drawSurface(geometry: BufferGeometry, opacity: Opacity, threshold = 2): void {
    this.#uniforms.opacity.value = opacity;
    this.#uniforms.threshold.value = threshold;
    this.#surface.blending = NoBlending;
    this.#renderer.render(new Mesh(geometry, this.#surface), this.#camera);
  }

  /** An invisible first pass fills the depth buffer, so that only the nearest layer is blended. */
  #drawGlass(geometry: BufferGeometry, opacity: Opacity): void {
    this.#uniforms.threshold.value = 2;
    this.#surface.blending = NormalBlending;
    for (const pass of [[0, 0] as Opacity, opacity]) {
      this.#uniforms.opacity.value = pass;
      this.#surface.uniformsNeedUpdate = true;
      this.#renderer.render(new Mesh(geometry, this.#surface), this.#camera);
    }
  }

  #drawVolume(volume: Volume, threshold: number, { toward }: Frame): void {
    const { corner, counts, spacing } = volume;
    this.#uniforms.levels.value = this.#buffer(volume, () => textureOf(volume));
    this.#uniforms.threshold.value = threshold;
    this.#uniforms.stride.value = toward.map((part, axis) => (0.4 * part) / (counts[axis] ?? 1));
    this.#volume.scale.set(...counts).multiplyScalar(spacing);
    this.#volume.position.set(...plus(corner, plus(counts, [1, 1, 1], -1), spacing / 2));
    this.#renderer.render(this.#volume, this.#camera);
  }

  #drawPaint(paint: ScalpPaint, { toward }: Frame, ratio: number): void {
    const { points, triangles, values, inset, scale } = paint;
    const more = { value: values, inset, doubt: new Float32Array(values.length) };
    const geometry = this.#buffer(values, () => geometryOf(points, triangles, more));
    this.#paintUniforms.toFraction.value = [0.5, 0.5 / scale.limit];
    this.#paintUniforms.pixel.value = ratio;
    const mesh = new Mesh(geometry, this.#paint);
    // A shift along the line of sight cannot be seen, and keeps the scalp from showing through.
    mesh.position.set(...toward).multiplyScalar(10);
    this.#renderer.render(mesh, this.#camera);
  }

  #geometry(surface: HeadSurface, activity?: Activity): BufferGeometry {
    const { vertices, triangles } = surface;
    return this.#buffer(activity?.levels ?? surface, () =>
      geometryOf(vertices, triangles, {
        level: activity?.levels ?? new Float32Array(vertices.length / 3),
      }),
    );
  }

  /** The least recently used give their memory back. */
  #buffer<Held extends { dispose(): void }>(key: object, make: () => Held): Held {
    const held = (this.#buffers.get(key) as Held | undefined) ?? make();
    this.#buffers.delete(key);
    this.#buffers.set(key, held);
    for (const [old, stale] of [...this.#buffers].slice(0, -KEPT_BUFFERS)) {
      stale.dispose();
      this.#buffers.delete(old);
    }
    return held;
  }
}
