export {
  type ExportChunk,
  type ExportFormat,
  type ExportOptions,
  exportRecording,
} from "./recording.ts";
export { exportAnalysis, type Sidecar } from "./sidecar.ts";
export { exportOperator, exportTable, type Table } from "./table.ts";
