export type { ScoresSettings } from "../settings/scores.ts";
export {
  type ErpScores,
  type ScoreRow,
  type Scores,
  scoreErp,
  type TrialScores,
} from "./erp-scores.ts";
export type { Asymmetry } from "./spectral.ts";
