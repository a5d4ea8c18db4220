export type { ListedEvent } from "../settings/reading.ts";
export { boards, type ReadingSettings, readingUnits } from "../settings/reading.ts";
export { createRecording, type RecordingArrays } from "./create.ts";
export { loadEvents } from "./events.ts";
export { openRecording } from "./open.ts";
export { previewTable, type TableColumn, type TablePreview } from "./preview.ts";
export { openRemote } from "./remote/file.ts";
export { joinRuns } from "./runs.ts";
