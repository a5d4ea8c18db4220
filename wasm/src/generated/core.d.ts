// Emscripten writes the module that this describes; the build puts it in dist/src/generated.
export interface CoreModule {
  call(name: string, request: unknown): unknown;
}

export default function createCore(options: {
  wasmBinary: Uint8Array;
  locateFile(name: string): string;
}): Promise<CoreModule>;
