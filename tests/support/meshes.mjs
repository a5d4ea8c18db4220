// Simulated meshes, and a writer for each format that loadMesh reads.
import { deflateSync, gzipSync } from "node:zlib";

export const triples = (list) =>
  Array.from({ length: list.length / 3 }, (_, i) => Array.from(list.slice(3 * i, 3 * i + 3)));

export const moved = (mesh, move) => ({
  vertices: triples(mesh.vertices).flatMap(move),
  triangles: Array.from(mesh.triangles),
});

/** An icosahedron whose triangles are cut in four `level` times: 642 vertices at level 3. */
export function icosphere(radius, level) {
  const golden = (1 + Math.sqrt(5)) / 2;
  const points = [1, -1].flatMap((a) =>
    [golden, -golden].flatMap((b) => [
      [0, a, b],
      [a, b, 0],
      [b, 0, a],
    ]),
  );
  const near = (i, j) => Math.hypot(...points[i].map((x, k) => x - points[j][k])) < 2.1;
  const volume = ([a, b, c]) =>
    a.reduce(
      (sum, x, k) => sum + x * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]),
      0,
    );
  let faces = Array.from({ length: 12 ** 3 }, (_, n) =>
    [1, 12, 144].map((d) => Math.floor(n / d) % 12),
  )
    .filter(([a, b, c]) => a < b && a < c && b !== c && near(a, b) && near(b, c) && near(c, a))
    .filter((face) => volume(face.map((i) => points[i])) > 0);
  const onSphere = (point) => point.map((x) => (x * radius) / Math.hypot(...point));
  const vertices = points.map(onSphere);
  const middles = new Map();
  const middle = (a, b) => {
    const key = `${Math.min(a, b)},${Math.max(a, b)}`;
    if (!middles.has(key)) {
      middles.set(key, vertices.push(onSphere(vertices[a].map((x, k) => x + vertices[b][k]))) - 1);
    }
    return middles.get(key);
  };
  for (let pass = 0; pass < level; pass++) {
    faces = faces.flatMap(([a, b, c]) => {
      const [p, q, r] = [middle(a, b), middle(b, c), middle(c, a)];
      return triples([a, p, r, b, q, p, c, r, q, p, q, r]);
    });
  }
  return { vertices: vertices.flat(), triangles: faces.flat() };
}

function pack(type, numbers, little = true) {
  const size = Number(/\d+/.exec(type)) / 8;
  const view = new DataView(new ArrayBuffer(size * numbers.length));
  for (const [i, x] of numbers.entries()) view[`set${type}`](size * i, x, little);
  return Buffer.from(view.buffer);
}

const join = (...parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const lines = (list, write) =>
  triples(list)
    .map((row) => `${write(row)}\n`)
    .join("");
const facets = ({ vertices, triangles }) =>
  triples(triangles).map((face) => face.flatMap((i) => vertices.slice(3 * i, 3 * i + 3)));

function gifti({ vertices, triangles }, encoding, { byColumn, big, compress = deflateSync } = {}) {
  const array = (intent, type, list) => {
    const ordered = byColumn ? [0, 1, 2].flatMap((k) => triples(list).map((row) => row[k])) : list;
    const bytes = pack(type, ordered, !big);
    const packed = encoding === "GZipBase64Binary" ? compress(bytes) : bytes;
    const data =
      encoding === "ASCII"
        ? ordered.join(" ")
        : packed.toString("base64").replace(/.{60}/g, "$&\n");
    return `<DataArray Intent="NIFTI_INTENT_${intent}" DataType='NIFTI_TYPE_${type.toUpperCase()}'
 ArrayIndexingOrder = "${byColumn ? "Column" : "Row"}MajorOrder" Dim0="${list.length / 3}" Dim1="3"
 Encoding="${encoding}" Endian="${big ? "Big" : "Little"}Endian"><!-- <Data>0</Data> -->
<DataSpace><![CDATA[<Data>]]></DataSpace><Data>${data}</Data></DataArray>`;
  };
  return join(
    '<?xml version="1.0"?>\n<GIFTI Version="1.0">',
    array("TRIANGLE", "Int32", triangles),
    array("POINTSET", "Float32", vertices),
    "</GIFTI>\n",
  );
}

const plyHeader = ({ vertices, triangles }, format) =>
  `ply\nformat ${format} 1.0\ncomment simulated\nelement vertex ${vertices.length / 3}
property uchar red\nproperty double x\nproperty double y\nproperty double z
element face ${triangles.length / 3}\nproperty list uchar int vertex_indices\nend_header\n`;

const binaryPly = (mesh, little) =>
  join(
    plyHeader(mesh, `binary_${little ? "little" : "big"}_endian`),
    triples(mesh.vertices).map((row) => join("\n", pack("Float64", row, little))),
    triples(mesh.triangles).map((row) => join("\x03", pack("Int32", row, little))),
  );

export const meshWriters = {
  freesurfer: ({ vertices, triangles }) =>
    join(
      Buffer.from([255, 255, 254]),
      "created by a test\n\n",
      pack("Int32", [vertices.length / 3, triangles.length / 3], false),
      pack("Float32", vertices, false),
      pack("Int32", triangles, false),
    ),
  "freesurfer-text": ({ vertices, triangles }) =>
    join(
      `#!ascii version of lh.pial\n${vertices.length / 3} ${triangles.length / 3}\n`,
      lines([...vertices, ...triangles], (row) => `${row.join("  ")} 0`),
    ),
  "gifti-ascii": (mesh) => gifti(mesh, "ASCII"),
  "gifti-base64": (mesh) => gifti(mesh, "Base64Binary", { byColumn: true, big: true }),
  "gifti-zlib": (mesh) => gifti(mesh, "GZipBase64Binary"),
  "gifti-gzip": (mesh) => gifti(mesh, "GZipBase64Binary", { compress: gzipSync }),
  "gifti-gzipped": (mesh) => gzipSync(gifti(mesh, "Base64Binary")),
  obj: ({ vertices, triangles }) =>
    join(
      "# simulated\n",
      lines(vertices, (row) => `v ${row.join(" ")}`),
      lines(triangles, (row) => `f ${row.map((i) => `${i + 1}//1`).join(" ")}`),
    ),
  "obj-separate-faces": (mesh) =>
    join(
      facets(mesh).map((face) => `${lines(face, (row) => `v ${row.join(" ")}`)}f -3 \\\n-2 -1\n`),
    ),
  "stl-text": (mesh) =>
    join(
      "solid head\n",
      facets(mesh).map(
        (face) =>
          `facet normal 0 0 0\nouter loop\n${lines(face, (row) => ` vertex ${row.join(" ")}`)}endloop\nendfacet\n`,
      ),
      "endsolid head\n",
    ),
  "stl-binary": (mesh) =>
    join(
      "solid, but binary".padEnd(80),
      pack("Uint32", [mesh.triangles.length / 3]),
      facets(mesh).map((face) => join(pack("Float32", [0, 0, 0, ...face]), "\0\0")),
    ),
  "ply-text": (mesh) =>
    join(
      plyHeader(mesh, "ascii"),
      lines(mesh.vertices, (row) => `9 ${row.join(" ")}`),
      lines(mesh.triangles, (row) => `3 ${row.join(" ")}`),
    ),
  "ply-little": (mesh) => binaryPly(mesh, true),
  "ply-big": (mesh) => binaryPly(mesh, false),
};
