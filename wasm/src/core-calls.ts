// Each call into the core: its name, its request and its result. The bindings publish these names.
import type { Head } from "./anatomy/index.ts";
import type { SharedTrials } from "./classify/runner.ts";
import type { ElectrodeScores } from "./classify/search.ts";
import type { RunTrials } from "./classify/trials.ts";
import type { BadStretch, JudgedComponent, Unmixed, UnmixOptions } from "./clean/index.ts";
import type { Montage, MontageSummary, Placement, PlacementSettings } from "./geometry/index.ts";
import type { EstimateError, ForwardOptions, HeadModel, TruthOptions } from "./head/index.ts";
import type { RecordingArrays, TablePreview } from "./io/index.ts";
import type { CoreErp } from "./measures/erp.ts";
import type { Band, ErpSettings, Finding, Scatter, SpectraSettings } from "./measures/index.ts";
import type { CoreWelch } from "./measures/spectra.ts";
import type { Moments } from "./moments.ts";
import type { CoreDetails } from "./operators/build.ts";
import type { Operator, SmoothingCurve } from "./operators/index.ts";
import type { Findings, Study } from "./operators/reproduce.ts";
import type { coreRequest } from "./operators/request.ts";
import type { Wavelets } from "./oscillations/index.ts";
import type { Walked } from "./oscillations/trials.ts";
import type { WriteRequest } from "./output/recording.ts";
import type { Table } from "./output/table.ts";
import type { Channel, RecordingEvent, RecordingInfo } from "./recording.ts";
import type { Scores as WaveScores } from "./scores/index.ts";
import type { ClassifiedSignal } from "./settings/classify.ts";
import type { HeadSettings } from "./settings/head.ts";
import type { ListedEvent, ReadingSettings } from "./settings/reading.ts";
import type { SignalSettings, Weights } from "./signal/index.ts";
import type { Gathered } from "./signal/moments.ts";
import type { SourcesSettings } from "./sources/index.ts";
import type { Stretch } from "./workers/stretches.ts";

/** An object that outlives the call, such as a recording. */
type Handle = number;
type List = ArrayLike<number>;
type Numbers<Key extends string> = Record<Key, number>;
type Lists<Key extends string> = Record<Key, List>;
type Arrays<Key extends string> = Record<Key, Float64Array>;

type On = { handle: Handle };
type Channels = On & Lists<"channels">;
type Epochs = Channels & Lists<"judged"> & ErpSettings;
type Files = { files: unknown; settings: ReadingSettings };
type Recipe = ReturnType<typeof coreRequest> & { moments?: Pick<Moments, "second" | "frames"> };
type Build = Recipe & { points?: List; uncertainty: boolean };
type Dipoles = Lists<"positions" | "moments"> & Numbers<"radius"> & { head: HeadModel };
type Scattered = Numbers<"size"> & { scatter?: Scatter };
type Data = Numbers<"inputs"> & Lists<"weights" | "second" | "mean"> & { noise?: List };
type InHead = Data & { head: Head; endsWithReference: boolean };
type Filter = { settings: SignalSettings };
type Scores = { scores: ElectrodeScores[] };
type Site = On & Lists<"weights">;
type Estimate = Numbers<"value" | "low" | "high">;
type Timing = Numbers<"start" | "rate">;
type Product = Lists<"weights"> & Numbers<"outputs">;

type OfSample = { sample: Handle };
type Sized<Key extends string> = Numbers<"size"> & Lists<Key>;
type Places = { positions?: List; centre?: List };
type Judged = { step: number; components: Omit<JudgedComponent, "number">[] };

type Trials = Record<"judged" | "source", Channels> &
  Pick<ErpSettings, "events" | "window" | "reject">;
type Morlets = Trials & Lists<"cycles"> & { frequencies?: List; decimate?: number };
type WaveletPlan = Record<"frequencies" | "cycles", number[]> &
  Numbers<"step" | "start" | "frames">;
type Baseline = Lists<"baselines"> | Numbers<"times" | "first" | "count">;
type Scoring = { pass: Handle; polarity: "positive" | "negative" };
type Term = Numbers<"condition" | "place" | "factor">;

type Pooled = Arrays<"positions"> & { moments: Moments };
type Sampled = Gathered & Numbers<"taken">;
type Extremes = Arrays<"min" | "max">;
type Faults = { findings: Finding[]; seconds: number; compared: boolean };
type Outcome = { components: number; predicted: number[] };
type Scored = Estimate & { confusion: number[] };
type CoreTrials = Omit<RunTrials, "rate" | "warnings">;
type Found = Numbers<"explained"> & Arrays<"filter">;
type Rotated = Found & Arrays<"maps" | "potentials" | "shares"> & Numbers<"unresolved">;
type Fit = Found & Arrays<"positions" | "residual"> & { warnings: string[] };
type Peak = Arrays<"position" | "orientation" | "filter"> & Numbers<"index" | "point">;
type Scan = Arrays<"points" | "index"> & { peaks: Peak[] };

/** @internal What the first part of the core can do: the names in EMSCRIPTEN_BINDINGS. */
export interface FirstCalls {
  memoryUsage(): Numbers<"used" | "reserved">;

  createRecording(request: RecordingArrays & Numbers<"samples">): Handle;
  indexRecording(recording: Handle): number;
  scanEvents(recording: Handle): number;
  recordingInfo(recording: Handle): RecordingInfo;
  recordingGrain(recording: Handle): number;
  recordingEvents(recording: Handle): RecordingEvent[];
  badMarks(recording: Handle): RecordingEvent[];
  isInTrials(recording: Handle): boolean;
  /** With `into`, the values go there instead. */
  readRecording(request: Channels & Stretch & { into?: List[]; offset?: number }): Float64Array;
  closeRecording(recording: Handle): void;
  isTransformedUnit(unit: string): boolean;

  listMontages(): MontageSummary[];
  isBuiltinMontage(name: string): boolean;
  builtinMontage(name: string): Montage;
  placeElectrodes(request: Omit<PlacementSettings, "assign"> & { assign: string[][] }): Placement;

  filterRecording(request: On & Filter & { marks?: RecordingEvent[]; divided?: boolean }): Handle;
  filterResponse(request: Filter & Numbers<"rate" | "count"> & Lists<"frequencies">): Float64Array;
  transformRecording(request: Channels & Omit<Weights, "inputs">): Handle;
  poolMoments(request: Numbers<"size"> & Record<"first" | "second", Gathered>): Gathered;

  buildOperator(request: Build): CoreDetails & Pick<Operator, "weights" | "precision">;
  smoothingCurve(request: Recipe): SmoothingCurve;
  mapRecording(request: Build & Channels): CoreDetails & On;
  readMap(request: On & Numbers<"sample">): Float64Array;
  closeMap(map: Handle): void;

  createAverages(
    request: Timing & { channels: Channel[]; names: string[]; data: List[][] },
  ): Handle;
  latencyFrames(request: Timing & Lists<"span"> & Numbers<"frames">): Numbers<"first" | "count">;
  meanOfRows(rows: List[]): Float64Array;
  subtractRows(pair: [List[], List[]]): Float64Array[];
  globalFieldPower(request: { data: List[]; centred: boolean }): Float64Array;
  countBandBins(request: Band & Numbers<"step" | "bins">): number;
  bandPower(request: Numbers<"low" | "high" | "step"> & { density: List[] }): Float64Array;
  outputPower(request: Product & Lists<"cross"> & Numbers<"inputs" | "components">): Float64Array;
  contrastPower(pair: [List, List]): Arrays<"difference" | "decibels">;

  exampleRecording(): Handle;
  forwardModel(request: Dipoles & Required<Omit<ForwardOptions, "dipoles">>): Float64Array;
  randomDipoles(
    request: Numbers<"count" | "inner" | "outer" | "seed">,
  ): Arrays<"positions" | "moments">;
  simulate(
    request: Dipoles & Lists<"noise"> & { samples: number; courses: (List | undefined)[] },
  ): Arrays<"potential" | "csd">;
  simulatedCourses(request: Numbers<"rate" | "samples" | "seed"> & { courses: object[] }): Handle;
  mixedCourses(request: Dipoles & On & { truth?: TruthOptions["quantity"] }): Handle;
  estimateError(request: Lists<"estimate" | "truth"> & { centred: boolean }): EstimateError;
}

/** @internal What needs the function that `loadWholeCore` gives. */
export interface LaterCalls {
  openRecording(request: Files): Handle;
  previewTable(request: Files): TablePreview | undefined;
  readEventTable(files: unknown): ListedEvent[];
  joinRuns(runs: (Channels & { name: string })[]): Handle;
  readElectrodeFile(files: unknown): Montage;
  loadMesh(files: unknown): Arrays<"vertices" | "triangles">;

  startWriter(request: WriteRequest & On & Partial<Stretch>): Handle;
  advanceWriter(writer: Handle): { fraction: number; extension: string; view: Uint8Array };
  writerWarnings(writer: Handle): string[];
  releaseWriter(writer: Handle): void;
  writeTable(request: Table & { format: "csv" | "npy" }): Uint8Array<ArrayBuffer>;

  poolRecordings(request: { parts: object[]; electrodes: number }): Pooled;
  averageMoments(request: Scattered & { data: unknown[][]; trials: List }): Omit<Moments, "labels">;
  baselineScatter(averages: List[][]): Scatter | undefined;
  scatterThrough(request: Scattered & Product): Omit<Scatter, "from">;
  standardErrors(request: Scattered & Numbers<"frames" | "share">): Float64Array[];

  leadField(request: { head: Head; points: List }): Float64Array;
  volumeGrid(request: { head: Head; spacing: number }): Float64Array;
  gridLaplacian(cap: Recipe["cap"]): Arrays<"weights" | "points">;
  findComponents(request: Data & Numbers<"count"> & Pick<SourcesSettings, "rotation">): Rotated;
  offsetRatio(request: Data): number;
  restartDipoles(request: { pass: Handle; frame: List }): void;

  dealFolds(trials: SharedTrials): Record<"starts" | "labels" | "trials", number[]>;
  openClassifier(trials: SharedTrials): Handle;
  searchElectrode(request: Site & { signals: ClassifiedSignal[] }): ElectrodeScores[];
  classifySplit(
    request: Site & { signal: ClassifiedSignal; held: number; components?: number },
  ): Outcome;
  releaseClassifier(classifier: Handle): void;
  rankElectrodes(request: Scores & Numbers<"splits" | "join">): number[][];
  testPermutations(request: Scores & Lists<"observed">): Arrays<"shuffled" | "p">;
  scorePredictions(request: Lists<"labels" | "predicted"> & Numbers<"classes">): Scored;
  effectSize(pair: [List, List]): Estimate;

  whitenSample(
    request: OfSample & { wanted?: number },
  ): Numbers<"size" | "rank"> & Arrays<"whitening">;
  makePart(
    request: (OfSample & Sized<"whitening"> & Stretch) | Sized<"white"> | Lists<"packed">,
  ): Handle;
  packPart(part: Handle): Float32Array;
  sumPart(request: Sized<"unmixing"> & { part: Handle; orthogonal: boolean }): Float64Array;
  releasePart(part: Handle): void;
  openPicard(request: UnmixOptions & Numbers<"size" | "frames">): Handle;
  stepPicard(request: { fit: Handle; sums: List[] }): Unmixed & { done: boolean };
  releasePicard(fit: Handle): void;
  fittedComponents(request: OfSample & Sized<"whitening" | "unmixing">): Arrays<"filters" | "maps">;
  regressedComponents(request: OfSample & Sized<"filters">): Arrays<"filters" | "maps">;
  storedComponents(
    recording: Handle,
  ): (Arrays<"filters" | "maps"> & { channels: number[] }) | undefined;
  countBlinks(request: OfSample & Places): number | undefined;
  removeComponents(request: Channels & Sized<"filters" | "maps">): Handle;
  removalMatrix(request: Sized<"filters" | "maps">): Float64Array;
  blindTo(request: Sized<"weights" | "maps">): Float64Array;

  planTimeFrequency(request: Morlets): WaveletPlan;
  againstBaseline(request: Lists<"power"> & Baseline & { scale: "db" | "percent" }): Float64Array;
  leakage(request: Lists<"weights" | "seeds"> & Numbers<"inputs">): Float64Array;
  scoreTerms(
    request: Scoring & Numbers<"resamples" | "seed"> & { terms: Term[] },
  ): Record<"scores" | "errors", WaveScores>;
  scoreTrials(
    request: Scoring & Numbers<"condition" | "place">,
  ): [Float64Array, Float64Array, Float64Array];
  alphaPeaks(request: { density: List[]; step: number }): Float64Array;
  mirrorPartners(request: Lists<"positions" | "centre">): number[];
  symmetricWeights(request: Lists<"weights" | "rows" | "columns">): Float64Array;
  writeRows(rows: (readonly (string | number)[])[]): Uint8Array<ArrayBuffer>;

  listStudies(): Study[];
  runStudy(request: { index: number; handle?: Handle; positions?: List }): Findings;
}

/** @internal Work in steps, for `runPass`. */
export interface Passes {
  Checks(request: Channels & { labels: string[] }): Faults;
  /** With `most`, each column's typical range. */
  Envelope(request: Channels & { edges: List; most?: number }): Extremes | Float64Array;
  Moments(request: Channels & Stretch): Gathered;
  Sample(request: Channels & { stretches: Stretch[]; steady: boolean }): Sampled;
  IcaSample(
    request: Channels & Lists<"needed"> & Numbers<"seconds" | "stride">,
  ): Numbers<"frames" | "rate">;
  Evidence(
    request: OfSample & Places & Sized<"filters" | "maps" | "scalp" | "eog" | "ecg">,
  ): Judged;
  Stretches(
    request: Channels & Numbers<"seconds">,
  ): (Omit<BadStretch, "labels"> & { rows: number[] })[];
  TimeFrequency(request: Morlets): Walked & { conditions: Omit<Wavelets, "name">[] };
  Box(request: Morlets & Lists<"band"> & { spans: List[]; induced?: boolean }): Float64Array[][];
  Connectivity(
    request: Trials & { measure: string; edges: List[]; weights?: List },
  ): Walked & { conditions: Float64Array[][] };
  Scores(request: Epochs & Lists<"weights" | "mixing" | "during">): undefined;
  Erp(request: Epochs): CoreErp;
  Welch(request: SpectraSettings & Lists<"judged"> & { sources: Channels[] }): CoreWelch;
  Trials(request: Epochs & { decimate?: number; bands: List[] }): CoreTrials;
  Noise(request: Channels & Lists<"starts"> & Numbers<"count" | "share">): Float64Array;
  Head(request: Omit<HeadSettings, "shells"> & { cap: object }): Omit<Head, "model" | "labels">;
  Dipoles(request: InHead & Numbers<"count" | "shrinkage">): Fit;
  Scan(request: InHead & Pick<SourcesSettings, "index" | "spacing" | "loading" | "peaks">): Scan;
}

/** @internal */
export type Calls = FirstCalls & LaterCalls;
