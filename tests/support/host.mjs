// A data host on loopback, which behaves as one of several real ones does.
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { createRecording, exportRecording } from "scalpfield";
import { noise } from "./numbers.mjs";

export const SITES = "Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" ");

/** Simulated noise on 19 electrodes at 256 Hz, as files by name. */
export async function noiseFiles(format, name, seconds, seed = 1) {
  const data = SITES.map((_, i) => noise(256 * seconds, 100 * seed + i).map((x) => 40 * x));
  const events = [{ onset: 1, label: "go" }];
  const recording = await createRecording({ labels: SITES, rate: 256, data, events });
  const parts = {};
  for await (const chunk of exportRecording(recording, { format, name }))
    parts[chunk.name] = [...(parts[chunk.name] ?? []), chunk.bytes];
  recording.close();
  return Object.fromEntries(Object.entries(parts).map(([key, list]) => [key, Buffer.concat(list)]));
}

const CORS = { "Access-Control-Allow-Origin": "*" };
const OPEN = { ...CORS, "Access-Control-Expose-Headers": "Content-Range, ETag" };

function whole({ response, file }, headers) {
  response.writeHead(200, { "Content-Length": file.length, ...headers }).end(file);
  return file.length;
}

function ranged(call, headers, most = Infinity) {
  const { response, file, range } = call;
  if (!range) return whole(call, headers);
  const part = file.subarray(range[0], Math.min(range[1] + 1, range[0] + most));
  const stated = `bytes ${range[0]}-${range[0] + part.length - 1}/${file.length}`;
  response.writeHead(206, { "Content-Length": part.length, "Content-Range": stated, ...headers });
  response.end(part);
  return part.length;
}

const answer = ({ response }, status, headers = CORS) =>
  void response.writeHead(status, headers).end();

/** Whether it is for the middle of the file, and so comes after those that try the host out. */
const isLater = ({ range, file }) => range?.[0] > 0 && range[0] < file.length - 1;

/** Answers every other request for which `applies` with `status`, and the rest by range. */
const unsteady = (status, headers, applies = () => true) => {
  let count = 0;
  return (call) =>
    applies(call) && count++ % 2 === 0 ? answer(call, status, headers) : ranged(call, OPEN);
};
const retryAfter = (value) => ({
  ...CORS,
  "Access-Control-Expose-Headers": "Retry-After",
  "Retry-After": value,
});

/** By the first folder of the path. Each gives the count of bytes that it sent. */
const KINDS = {
  ranges: (call) => ranged(call, { ...OPEN, ETag: '"1"' }),
  "no-ranges": (call) => whole(call, CORS),
  "hidden-headers": (call) => ranged(call, CORS),
  "short-ranges": (call) => ranged(call, OPEN, 300_000),
  "hidden-short-ranges": (call) => ranged(call, CORS, 300_000),
  "stored-compressed": (call) =>
    ranged({ ...call, file: gzipSync(call.file) }, { ...OPEN, "Content-Encoding": "gzip" }),
  "refuses-ranges": (call) => (call.range ? answer(call, 416) : whole(call, CORS)),
  "whole-later": (call) => (isLater(call) ? whole(call, OPEN) : ranged(call, OPEN)),
  changing: (call) => ranged(call, { ...OPEN, ETag: isLater(call) ? '"2"' : '"1"' }),
  expiring: (call) => (isLater(call) ? answer(call, 403) : ranged(call, OPEN)),
  "rate-limited": unsteady(429, retryAfter(1)),
  "rate-limited-later": unsteady(429, retryAfter(1), isLater),
  unsteady: unsteady(503, CORS),
  failing: (call) => answer(call, 502),
  "closed-for-long": (call) => answer(call, 429, retryAfter(3600)),
  "closed-for-a-while": (call) => answer(call, 503, retryAfter(25)),
  redirect: (call) => answer(call, 302, { ...CORS, Location: `/ranges/${call.name}` }),
  "no-cors": (call) => ranged(call, {}),
  private: (call) => answer(call, 403),
  "hangs-up": ({ response }) => void response.destroy(),
  huge: ({ response }) =>
    void response.writeHead(200, { ...CORS, "Content-Length": 5e9 }).write(Buffer.alloc(4096)),
  stalls: ({ response, file }) =>
    void response
      .writeHead(200, { ...CORS, "Content-Length": file.length })
      .write(file.subarray(1)),
  "breaks-off": ({ response, file }) =>
    void response
      .writeHead(200, { ...CORS, "Content-Length": file.length })
      .write(file.subarray(1), () => response.destroy()),
};

/** Serves `files` at /KIND/NAME, and lists the requests in `log`. Always call `close`. */
export async function serveFiles(files) {
  const log = [];
  const server = createServer((request, response) => {
    const [, kind, ...path] = request.url.replace(/\?.*/, "").split("/");
    const name = decodeURIComponent(path.join("/"));
    const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
    const range = from && [Number(from), to ? Number(to) : Infinity];
    const call = { response, name, range, file: files[name] };
    response.setHeader("Cache-Control", "no-store");
    const sent = call.file ? KINDS[kind](call) : answer(call, 404);
    log.push({ method: request.method, url: request.url, range, sent: sent ?? 0 });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const host = `127.0.0.1:${server.address().port}`;
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { host, url: `http://${host}/`, files, log, close };
}
