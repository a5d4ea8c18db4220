// The released types. `npm run released -- --write` writes this file.
export declare namespace scalpfield {
    export { ActiveDipole };
    export { Analysis };
    export { Average };
    export { Band };
    export { BeamPeak };
    export { BeamScan };
    export { Channel };
    export { ChannelArrays };
    export { ChannelCheck };
    export { ChannelKind };
    export { Classification };
    export { ClassificationTable };
    export { ClassifiedSignal };
    export { ClassifierChoice };
    export { ClassifySettings };
    export { CommandOptions };
    export { Comparison };
    export { Component };
    export { Components };
    export { CorticalEstimate };
    export { CourseCorrelation };
    export { CrossSpectrum };
    export { Decomposition };
    export { Described };
    export { Dipole };
    export { DipoleCourse };
    export { DipoleInstant };
    export { Dropped };
    export { DroppedEpoch };
    export { EffectSize };
    export { Electrode };
    export { Envelope };
    export { Erp };
    export { ErpAnalysis };
    export { ErpSettings };
    export { ErpWave };
    export { ErrorCode };
    export { EstimateError };
    export { ExportChunk };
    export { ExportFormat };
    export { ExportOptions };
    export { Failure };
    export { Fiducials };
    export { FileSource };
    export { Finding };
    export { FittedDipole };
    export { FittedDipoles };
    export { ForwardOptions };
    export { Head };
    export { HeadLayer };
    export { HeadModel };
    export { HeadSettings };
    export { HeadSurface };
    export { InputSettings };
    export { Mesh };
    export { Method };
    export { Methods };
    export { Moments };
    export { Montage };
    export { MontageSummary };
    export { Operator };
    export { OperatorChoices };
    export { OperatorRecord };
    export { OperatorSettings };
    export { Overview };
    export { PermutationTest };
    export { Placement };
    export { PlacementSettings };
    export { Position };
    export { Preset };
    export { Quantity };
    export { RandomDipoleOptions };
    export { ReadingSettings };
    export { Recording };
    export { RecordingArrays };
    export { RecordingEvent };
    export { RecordingInfo };
    export { RecordingMap };
    export { RemoteFile };
    export { Report };
    export { Reproduction };
    export { ReproductionData };
    export { SavedFit };
    export { ScalpfieldError };
    export { Segment };
    export { Selection };
    export { Settings };
    export { Sidecar };
    export { SignalComparison };
    export { SignalResult };
    export { SignalSettings };
    export { SimulatedDipole };
    export { Simulation };
    export { SimulationOptions };
    export { SimulationSettings };
    export { SmoothingCurve };
    export { SourceOptions };
    export { SourceResult };
    export { SourceView };
    export { SourcesSettings };
    export { Spectra };
    export { SpectraAnalysis };
    export { SpectraSettings };
    export { Spectrum };
    export { SpectrumDifference };
    export { Sphere };
    export { SplineShape };
    export { Surface };
    export { Table };
    export { TableColumn };
    export { TablePreview };
    export { Task };
    export { TissueLayer };
    export { TruthOptions };
    export { Waveform };
    export { Weights };
    export { WorkerOptions };
    export { analyse };
    export { analyseErp };
    export { analyseSpectra };
    export { applyOperator };
    export { bandPower };
    export { bandPowerMap };
    export { beamform };
    export { boards };
    export { buildGridLaplacian };
    export { buildHead };
    export { buildOperator };
    export { checkChannels };
    export { classifyTrials };
    export { commandLine };
    export { compareSignals };
    export { configureWorkers };
    export { contrastPower };
    export { createMontage };
    export { createRecording };
    export { dipoleReach };
    export { effectSize };
    export { erpRecording };
    export { estimateError };
    export { exampleRecording };
    export { exportAnalysis };
    export { exportBandPower };
    export { exportClassification };
    export { exportComparison };
    export { exportErp };
    export { exportOperator };
    export { exportRecording };
    export { exportSpectra };
    export { exportTable };
    export { filterRecording };
    export { filterResponse };
    export { filterSignals };
    export { findComponents };
    export { fitDipoles };
    export { forwardModel };
    export { isEpoched };
    export { leadField };
    export { listMontages };
    export { loadMesh };
    export { loadMontage };
    export { mapRecording };
    export { meanAmplitude };
    export { measureErp };
    export { measureMoments };
    export { measureSpectra };
    export { memoryUsage };
    export { methodsParagraph };
    export { momentsOf };
    export { needsMoments };
    export { openRecording };
    export { openRemote };
    export { operatorChoices };
    export { parseSettings };
    export { parseSimulation };
    export { placeElectrodes };
    export { placeOnHead };
    export { previewTable };
    export { pruneOperatorSettings };
    export { randomDipoles };
    export { readFrame };
    export { readingUnits };
    export { reproduce };
    export { sampleAtTime };
    export { simulate };
    export { simulateRecording };
    export { simulateTruth };
    export { simulationRules };
    export { smoothingCurve };
    export { timeOfSample };
    export { traceEnvelope };
    export { traceOverview };
    export { transformErp };
    export { transformRecording };
    export { volumeGrid };
}
export declare namespace scalp_map {
    export { ScalpMapElement };
    export { ScalpMapEventMap };
    export { ScalpMapOptions };
    export { ShownMap };
}
interface ActiveDipole extends Dipole {
    course?: DipoleCourse;
    gains?: number[];
}
declare const activityIndices: readonly ["van-veen", "murzin"];
declare const alignments: readonly ["auto", "fiducials", "none"];
declare function analyse(recording: Recording, given?: Partial<Settings>, task?: Task): Promise<Analysis>;
declare function analyseErp(recording: Recording, given?: Partial<Settings>, task?: Task): Promise<ErpAnalysis>;
declare function analyseSpectra(recordings: Recording | Record<string, Recording>, given?: Partial<Settings>, options?: {
    cross?: boolean;
}, task?: Task): Promise<SpectraAnalysis>;
interface Analysis extends Disposable {
    settings: Settings;
    placement: Placement;
    operator?: Operator;
    moments?: Moments;
    potential: Recording;
    result: Recording;
    report: Report;
    close(): void;
}
declare function applyOperator(operator: Weights, data: ChannelArrays, task?: Task): Promise<Float64Array[]>;
interface Average extends Waveform {
    trials: number;
    onsets: number[];
    dropped: Dropped;
}
interface Band {
    name: string;
    low: number;
    high: number;
}
declare function bandPower(spectra: Spectra, condition: string, band: readonly [low: number, high: number]): Promise<Float64Array>;
declare function bandPowerMap(operator: Weights & {
    directions?: ArrayLike<number>;
}, cross: CrossSpectrum): Promise<Float64Array>;
declare function beamform(recording: Recording, given?: Partial<Settings>, options?: SourceOptions): Promise<BeamScan>;
interface BeamPeak {
    position: Triple;
    index: number;
    orientation: Triple;
    point: number;
    course: Float64Array;
}
interface BeamScan extends SourceResult {
    peaks: BeamPeak[];
    points: Float64Array;
    index: Float64Array;
    head: Head;
}
declare const boards: readonly ["cyton", "cyton-daisy", "ganglion", "unicorn", "muse", "crown", "notion-1", "notion-2", "brainbit", "synthetic"];
declare function buildGridLaplacian(placement: Placement, settings?: Pick<OperatorSettings, "addReference">): Promise<Operator>;
declare function buildHead(placement: Placement, settings?: HeadSettings, task?: Task): Promise<Head>;
declare function buildOperator(placement: Placement, settings?: OperatorSettings, options?: {
    moments?: Moments;
    points?: ArrayLike<number>;
    uncertainty?: boolean;
}): Promise<Operator>;
type Bytes = Uint8Array<ArrayBuffer>;
type Bytes_ = Uint8Array<ArrayBuffer>;
interface Channel {
    label: string;
    kind: ChannelKind;
    unit: string;
    rate: number;
}
type ChannelArrays = readonly ArrayLike<number>[];
interface ChannelCheck {
    labels: string[];
    findings: Finding[];
    bad: string[];
    seconds: number;
    warnings: string[];
}
type ChannelKind = "eeg" | "eog" | "ecg" | "emg" | "trigger" | "other";
declare function checkChannels(recording: Recording, options?: {
    labels?: readonly string[];
}, task?: Task): Promise<ChannelCheck>;
interface Classification {
    format: "scalpfield-classification";
    version: 1;
    settings: Settings;
    optimistic: boolean;
    chance: number;
    results: SignalResult[];
    classes: {
        name: string;
        trials: number;
        cases: number;
        dropped: Dropped;
    }[];
    electrodes: {
        label: string;
        site: string;
        position: [number, number, number];
    }[];
    smoothings: {
        lambda: number | null;
        df: number | null;
    }[];
    featureCount: number;
    cases: {
        class: number;
        fold: number;
        trials: {
            recording: number;
            onset: number;
        }[];
    }[];
    methods: Methods;
    warnings: string[];
}
type ClassificationTable = (typeof classificationTables)[number];
declare const classificationTables: readonly ["summary", "electrodes", "confusion", "trials"];
type ClassifiedSignal = (typeof classifiedSignals)[number];
declare const classifiedSignals: readonly ["potential", "laplacian", "field", "both"];
interface ClassifierChoice {
    electrodes: {
        label: string;
        lambda: number | null;
        df: number | null;
    }[];
    components: number | "all";
}
interface ClassifySettings extends Omit<ErpSettings, "differences"> {
    features?: (typeof featureKinds)[number];
    decimate?: number;
    bands?: Record<string, [low: number, high: number]>;
    average?: number;
    signals?: ClassifiedSignal[];
    electrodes?: string[];
    join?: number;
    lambdas?: number | number[];
    components?: "search" | "all" | number;
    shrinkage?: "auto" | number;
    protocol?: (typeof protocols)[number];
    folds?: number;
    permutations?: number;
    seed?: number;
}
declare function classifyTrials(recordings: Recordings, given?: Partial<Settings>, task?: Task): Promise<Classification>;
declare function commandLine(settings: Partial<Settings>, options?: CommandOptions): {
    command: string;
    settingsFile?: string;
};
interface CommandOptions {
    command?: "apply" | "erp" | "spectra" | "check";
    files?: readonly string[];
    output?: string;
    shell?: "posix" | "powershell";
}
declare function compareSignals(classifications: readonly Pick<Classification, "optimistic" | "chance" | "results">[]): Promise<SignalComparison>;
interface Comparison {
    name: string;
    printed?: string;
    published?: number;
    ours: number;
    agrees?: boolean;
}
interface Component {
    map: Float64Array;
    potential: Float64Array;
    course: Float64Array;
    explained: number;
}
interface Components extends Decomposition, SourceResult {
    potential?: Decomposition;
}
declare function configureWorkers(given: WorkerOptions): void;
declare function contrastPower(a: ArrayLike<number>, b: ArrayLike<number>): Promise<{
    difference: Float64Array;
    decibels: Float64Array;
}>;
type CorticalEstimate = (typeof estimates)[number];
interface CourseCorrelation {
    with: number;
    value: number;
}
declare function createMontage(arrays: {
    name?: string;
    labels: readonly string[];
    positions: ArrayLike<number>;
}): Promise<Montage>;
declare function createRecording(arrays: RecordingArrays): Promise<Recording>;
interface CrossSpectrum {
    labels: string[];
    values: Float64Array;
}
interface Decomposition extends SourceView {
    components: Component[];
    explained: number;
}
interface Described {
    settings: Settings;
    placement: Pick<Placement, "labels" | "montage">;
    operator?: Pick<Operator, "record" | "unit">;
    result?: Erp | Spectra | Recording;
}
interface Dipole {
    position: [number, number, number];
    moment: [number, number, number];
}
type DipoleCourse = {
    kind: "constant";
}
| {
    kind: "sine";
    frequency: number;
    phase?: number;
}
| {
    kind: "erp";
    waves: ErpWave[];
    variability?: number;
}
| {
    kind: "rhythm";
    frequency: number;
    bandwidth?: number;
    correlation?: CourseCorrelation;
} | {
    kind: "noise";
    correlation?: CourseCorrelation;
};
interface DipoleInstant {
    time: number;
    dipoles: Pick<FittedDipole, "position" | "moment">[];
    explained: number;
}
declare function dipoleReach(head?: SimulationSettings["head"]): number;
interface Dropped {
    edge: number;
    missing: number;
    rejected: number;
    duplicate: number;
}
interface DroppedEpoch {
    condition: string;
    onset: number;
    reason: keyof Dropped;
    label?: string;
}
declare function effectSize(tested: ArrayLike<number>, baseline: ArrayLike<number>): Promise<EffectSize>;
interface EffectSize {
    d: number;
    interval: [low: number, high: number];
}
interface Electrode {
    label: string;
    position: Position;
}
interface Envelope {
    labels: string[];
    edges: Float64Array;
    min: Float64Array[];
    max: Float64Array[];
}
interface Erp {
    channels: Channel[];
    good: string[];
    unit: string;
    rate: number;
    times: Float64Array;
    baseline: [from: number, to: number] | null;
    precut: boolean;
    conditions: Average[];
    differences: (Waveform & {
        of: [string, string];
    })[];
    dropped: DroppedEpoch[];
    warnings: string[];
}
interface ErpAnalysis extends Fitted {
    potential: Erp;
    result: Erp;
}
declare function erpRecording(erp: Erp, part?: {
    condition?: string;
    mean?: readonly [from: number, to: number];
}): Promise<Recording>;
interface ErpSettings {
    events?: string[];
    window?: [from: number, to: number];
    baseline?: [from: number | null, to: number | null] | "none";
    reject?: number;
    differences?: [string, string][];
}
interface ErpWave {
    latency: number;
    width: number;
    amplitude?: number;
}
type ErrorCode = "invalid-argument" | "invalid-settings" | "unknown-format" | "damaged-file" | "unsupported-file" | "needs-answer" | "missing-file" | "limit-exceeded" | "no-positions" | "bad-geometry" | "ill-conditioned" | "unsuitable-data" | "io-error" | "cancelled" | "closed" | "out-of-memory" | "unsupported-platform" | "internal";
declare function estimateError(estimate: ArrayLike<number>, truth: ArrayLike<number>, options?: {
    centred?: boolean;
}): Promise<EstimateError>;
interface EstimateError {
    difference: Float64Array;
    relative: number;
    correlation: number;
}
declare const estimates: readonly ["taylor-1", "taylor-2", "nunez", "exact"];
declare function exampleRecording(): Promise<Recording>;
declare function exportAnalysis(analysis: Analysis, options: ExportOptions, task?: Task): AsyncGenerator<ExportChunk, Sidecar>;
declare function exportBandPower({ labels, bands, conditions, differences, }: Spectra): Promise<Bytes>;
interface ExportChunk {
    name: string;
    bytes: Uint8Array<ArrayBuffer>;
}
declare function exportClassification(classification: Classification, table?: ClassificationTable): Promise<Bytes_>;
declare function exportComparison(comparison: SignalComparison, names?: readonly string[]): Promise<Bytes_>;
declare function exportErp(erp: Erp): Promise<Bytes>;
type ExportFormat = "csv" | "edf" | "bdf" | "vhdr";
declare function exportOperator(operator: Weights, format?: "csv" | "npy"): Promise<Uint8Array<ArrayBuffer>>;
interface ExportOptions {
    format: ExportFormat;
    name?: string;
    labels?: readonly string[];
    keepIdentity?: boolean;
    eventColumn?: boolean;
}
declare function exportRecording(recording: Recording, options: ExportOptions, task?: Task): AsyncGenerator<ExportChunk, string[]>;
declare function exportSpectra({ frequencies, labels, conditions }: Spectra): Promise<Bytes>;
declare function exportTable(table: Table, format?: "csv" | "npy"): Promise<Uint8Array<ArrayBuffer>>;
interface Failure {
    code: ErrorCode;
    message: string;
    setting?: string;
}
declare const featureKinds: readonly ["waveform", "band-power"];
interface Fiducials {
    nasion: Position;
    left: Position;
    right: Position;
}
type FileSource = string | URL | RemoteFile | Blob | ArrayBuffer | Uint8Array | {
    name: string;
    bytes: ArrayBuffer | Uint8Array;
};
declare function filterRecording(recording: Recording, settings: SignalSettings): Promise<Recording>;
declare function filterResponse(rate: number, settings: SignalSettings, frequencies: ArrayLike<number>): Promise<Float64Array>;
declare function filterSignals(data: ChannelArrays, rate: number, settings: SignalSettings, task?: Task): Promise<Float64Array[]>;
declare function findComponents(recording: Recording, given?: Partial<Settings>, task?: Task): Promise<Components>;
interface Finding {
    kind: "missing" | "railed" | "flat" | "noisy" | "bridged" | "offset";
    labels: string[];
    bad: string[];
    value: number;
    limit: number;
    unit: string;
    share: number;
    message: string;
}
declare function fitDipoles(recording: Recording, given?: Partial<Settings>, options?: SourceOptions): Promise<FittedDipoles>;
type Fitted = Pick<Analysis, "settings" | "placement" | "operator" | "moments" | "report">;
interface FittedDipole {
    position: Triple;
    moment: Triple;
    time: number;
    course: [x: Float64Array, y: Float64Array, z: Float64Array];
}
interface FittedDipoles extends SourceResult {
    dipoles: FittedDipole[];
    explained: number;
    track?: DipoleInstant[];
    measured: {
        map: Float64Array;
        potential: Float64Array;
    };
    residual: {
        map: Float64Array;
        potential: Float64Array;
    };
    head: Head;
}
declare function forwardModel(placement: Placement, options: ForwardOptions): Promise<Float64Array>;
interface ForwardOptions {
    dipoles: readonly Dipole[];
    head?: HeadModel;
    quantity?: (typeof QUANTITIES)[number];
    points?: ArrayLike<number>;
    terms?: number;
}
interface Head {
    model: (typeof headModels)[number];
    labels: string[];
    electrodes: Float64Array;
    origin: Position;
    radius?: number;
    shells?: HeadLayer[];
    elements?: {
        conductivities: number[];
        vertices: number;
        generated: boolean;
    };
    scalp: HeadSurface;
    outerSkull: HeadSurface;
    innerSkull: HeadSurface;
    cortex: HeadSurface;
    fiducials?: Fiducials;
    warnings: string[];
    solution?: unknown;
}
interface HeadLayer {
    radius: number;
    conductivity: number;
}
type HeadModel = "homogeneous" | "four-shell" | HeadLayer[];
declare const headModels: readonly ["homogeneous", "half-sphere", "four-shell", "bem"];
interface HeadSettings {
    model?: (typeof headModels)[number];
    shells?: HeadLayer[];
    conductivities?: [brain: number, skull: number, scalp: number];
    vertices?: number;
    scalp?: Mesh;
    outerSkull?: Mesh;
    innerSkull?: Mesh;
    cortex?: Mesh;
    fiducials?: Fiducials;
    alignment?: (typeof alignments)[number];
}
interface HeadSurface {
    vertices: Float64Array;
    triangles: Uint32Array;
    normals: Float64Array;
}
type InputSettings = ReadingSettings & PlacementSettings;
declare function isEpoched(recording: Recording, task?: Task): Promise<boolean>;
declare const layerModels: readonly ["scalp", "ecog"];
declare function leadField(head: Head, points: ArrayLike<number>): Promise<Float64Array>;
declare function listMontages(): Promise<MontageSummary[]>;
declare function loadMesh(source: FileSource | readonly FileSource[], task?: Task): Promise<Mesh>;
declare function loadMontage(source: string | FileSource, task?: Task): Promise<Montage>;
declare function mapRecording(recording: Recording, placement: Placement, settings?: OperatorSettings, options?: {
    moments?: Moments;
    points?: ArrayLike<number>;
    uncertainty?: boolean;
}): Promise<RecordingMap>;
declare function meanAmplitude(erp: Erp, condition: string, window: readonly [from: number, to: number]): Promise<Float64Array>;
declare function measureErp(recording: Recording, settings?: ErpSettings, options?: {
    good?: readonly string[];
}, task?: Task): Promise<Erp>;
declare function measureMoments(recording: Recording, selection?: Selection, task?: Task): Promise<Moments>;
declare function measureSpectra(recording: Recording, settings?: SpectraSettings, options?: {
    labels?: readonly string[];
    good?: readonly string[];
    cross?: boolean;
}, task?: Task): Promise<Spectra>;
declare function memoryUsage(): Promise<{
    used: number;
    reserved: number;
}>;
interface Mesh {
    vertices: number[];
    triangles: number[];
}
type Method = (typeof methods)[number];
declare const methods: readonly ["auto", "spherical", "thin-plate", "new-orleans", "gaussian", "hjorth", "grid"];
interface Methods {
    text: string;
    references: string[];
}
declare function methodsParagraph(analysis: Described): Methods;
interface Moments {
    labels: string[];
    second: Float64Array;
    mean?: Float64Array;
    frames: number;
}
declare function momentsOf(labels: readonly string[], data: ChannelArrays): Promise<Moments>;
interface Montage {
    name: string;
    electrodes: Electrode[];
    fiducials?: Electrode[];
    warnings?: string[];
}
interface MontageSummary {
    name: string;
    description: string;
    count: number;
}
declare function needsMoments(settings?: OperatorSettings): boolean;
declare function openRecording(source: FileSource | readonly FileSource[], settings?: InputSettings, task?: Task): Promise<Recording>;
declare function openRemote(url: URL, task?: Task): Promise<RemoteFile>;
interface Operator {
    weights: Float64Array;
    inputs: string[];
    outputs: string[];
    points: Float64Array;
    unit: string;
    record: OperatorRecord;
    precision?: Float64Array;
    directions?: Float64Array;
    uncertainty?: Float64Array;
    fit?: SavedFit;
}
declare function operatorChoices(settings?: OperatorSettings): OperatorChoices;
interface OperatorChoices {
    method: Method;
    methods: Method[];
    quantities: Quantity[];
    keys: (keyof OperatorSettings)[];
    orders: number[];
    presets: Preset[];
    surfaces: Surface[];
    estimates: CorticalEstimate[];
}
interface OperatorRecord extends Omit<SplineShape, "scalp"> {
    quantity: Quantity;
    method: Method;
    preset?: Preset;
    lambda?: number;
    df?: number;
    smoothing?: "given" | "gcv" | "auto" | "default" | "saved";
    radius: number;
    step?: number;
    anisotropy?: number;
    estimate?: CorticalEstimate;
    layers?: TissueLayer[];
    damping?: number;
    innerRadius?: number;
    depth?: number;
    noisy?: string[];
    interpolated: string[];
    reference?: "average" | string[];
    addedReference?: string;
    warnings: string[];
}
interface OperatorSettings extends SplineShape {
    quantity?: Quantity;
    method?: Method;
    lambda?: number | "gcv";
    df?: number;
    radius?: number;
    preset?: Preset;
    step?: number;
    anisotropy?: number;
    estimate?: CorticalEstimate;
    layers?: (typeof layerModels)[number] | TissueLayer[];
    electrodeLayers?: Record<string, TissueLayer[]>;
    damping?: number;
    reference?: string | string[];
    addReference?: string | {
        label: string;
        position: [number, number, number];
    };
    fit?: SavedFit;
}
interface Overview {
    edges: Float64Array;
    range: Float64Array;
}
declare function parseSettings(value?: unknown): Settings;
declare function parseSimulation(value: unknown): SimulationSettings;
interface PermutationTest {
    observed: number;
    shuffled: number[];
    p: number;
    pAcrossSignals: number;
    electrodes: number[];
}
declare function placeElectrodes(channels: Recording | readonly string[] | Montage, settings?: PlacementSettings): Promise<Placement>;
interface Placement {
    labels: string[];
    sites: string[];
    positions: Float64Array;
    fiducials: Electrode[];
    sphere: Sphere;
    montage: string;
    bad: string[];
    excluded: {
        label: string;
        reason: string;
    }[];
    unused: Electrode[];
    warnings: string[];
    planar?: boolean;
    refusal?: Failure;
}
interface PlacementSettings {
    montage?: string | Montage;
    assign?: Record<string, string>;
    bad?: string[];
    sphere?: Sphere;
}
declare function placeOnHead(placement: Placement, head: Head): Promise<Placement>;
type Position = [number, number, number];
type Preset = (typeof presets)[number];
declare const presets: readonly ["mne", "csd-toolbox", "erplab", "fieldtrip", "cohen"];
declare function previewTable(source: FileSource | readonly FileSource[], settings?: InputSettings): Promise<TablePreview | undefined>;
declare const protocols: readonly ["nested", "paper"];
declare function pruneOperatorSettings(settings: OperatorSettings): OperatorSettings;
declare const quantities: readonly ["csd", "laplacian", "field", "normal-field", "biharmonic", "cortical", "smoothed", "potential"];
declare const QUANTITIES: readonly ["potential", "laplacian", "csd", "cortical"];
type Quantity = (typeof quantities)[number];
interface RandomDipoleOptions {
    count: number;
    distance: [number, number];
    seed?: number;
}
declare function randomDipoles(options: RandomDipoleOptions): Promise<Dipole[]>;
declare function readFrame(recording: Recording, sample: number): Promise<Float64Array>;
interface ReadingSettings {
    labels?: string[];
    rate?: number;
    unit?: (typeof readingUnits)[number];
    orientation?: "columns" | "rows";
    columns?: (string | number)[];
    board?: (typeof boards)[number];
    decimal?: "point" | "comma";
    timeUnit?: "s" | "ms" | "us" | "ns";
}
declare const readingUnits: readonly ["uV", "mV", "V", "nV", "uV/cm2", "V/m2"];
declare class Recording implements Disposable {
    #private;
    readonly info: RecordingInfo;
    read(selection?: Selection, task?: Task): Promise<Float64Array[]>;
    events(task?: Task): Promise<RecordingEvent[]>;
    close(): void;
    [Symbol.dispose](): void;
}
interface RecordingArrays {
    labels: readonly string[];
    rate: number;
    data: readonly ArrayLike<number>[];
    unit?: ReadingSettings["unit"];
    events?: readonly {
        onset: number;
        duration?: number;
        label: string;
    }[];
}
interface RecordingEvent {
    onset: number;
    duration: number;
    label: string;
}
interface RecordingInfo {
    format: string;
    channels: Channel[];
    rate: number;
    samples: number;
    segments: Segment[];
    epoched: boolean;
    warnings: string[];
}
interface RecordingMap extends Pick<Operator, "unit" | "record" | "directions" | "uncertainty">, Disposable {
    readFrame(sample: number): Promise<Float64Array>;
    close(): void;
}
type Recordings = Recording | readonly (Recording | {
    name: string;
    recording: Recording;
})[];
interface RemoteFile {
    url: string;
    name: string;
    host: string;
    size: number;
    byRange: boolean;
    fetched: Blob;
}
interface Report {
    unit: string;
    lambda: number | null;
    df: number | null;
    radius: number | null;
    excluded: string[];
    reasons: Record<string, string>;
    interpolated: string[];
    warnings: string[];
}
declare function reproduce(name?: string, data?: ReproductionData, task?: Task): Promise<Reproduction[]>;
interface Reproduction {
    name: string;
    paper: string;
    title: string;
    comparisons: Comparison[];
    curves: {
        name: string;
        xName: string;
        yName: string;
        x: number[];
        y: number[];
    }[];
    notes: string[];
    skipped?: string;
}
interface ReproductionData {
    eeglab?: {
        recording: FileSource | FileSource[];
        montage: FileSource;
    };
}
declare const rotations: readonly ["none", "varimax", "oblimax"];
declare function sampleAtTime({ segments, rate }: RecordingInfo, time: number): number;
interface SavedFit extends SplineShape {
    version: 1;
    method: (typeof splineMethods)[number];
    lambda: number;
    channels: {
        label: string;
        site: string;
        position: [number, number, number];
        bad?: boolean;
        noise?: number;
        noisy?: boolean;
    }[];
    sphere: {
        centre: [number, number, number];
        radius: number;
    };
    radius: number;
    spectrum?: number[];
    sources?: {
        gain: number[];
        positions: number[];
        moments: number[];
    };
    details?: Record<string, number>;
}
declare class ScalpfieldError extends Error {
    readonly name = "ScalpfieldError";
    readonly code: ErrorCode;
    readonly setting: string | undefined;
    constructor(code: ErrorCode, message: string, options?: {
        setting?: string;
        cause?: unknown;
    });
    toJSON(): Failure;
}
type ScalpMapElement = ScalpMapListeners & HTMLElement & ScalpMapOptions & {
    readonly shown: ShownMap | undefined;
};
interface ScalpMapEventMap extends Omit<HTMLElementEventMap, "error" | "timeupdate"> {
    ready: CustomEvent<ShownMap>;
    timeupdate: CustomEvent<ShownMap>;
    error: Omit<ErrorEvent, "error"> & {
        readonly error: Error & Failure;
    };
}
interface ScalpMapListeners {
    addEventListener<Type extends keyof ScalpMapEventMap>(type: Type, listener: (this: ScalpMapElement, event: ScalpMapEventMap[Type]) => unknown, options?: boolean | AddEventListenerOptions): void;
    removeEventListener<Type extends keyof ScalpMapEventMap>(type: Type, listener: (this: ScalpMapElement, event: ScalpMapEventMap[Type]) => unknown, options?: boolean | EventListenerOptions): void;
}
interface ScalpMapOptions {
    src?: string | URL | Blob;
    labels?: readonly string[];
    values?: ArrayLike<number | null> | readonly ArrayLike<number | null>[];
    rate?: number;
    start?: number;
    quantity?: Quantity;
    method?: Method;
    settings?: Partial<Settings>;
    time?: number;
    view?: "3d" | "flat" | "top" | "left" | "right" | "front" | "back";
    limit?: number;
    hide?: string;
    theme?: "light" | "dark";
}
interface Segment {
    start: number;
    count: number;
    onset: number;
}
interface Selection {
    labels?: readonly string[];
    start?: number;
    count?: number;
}
interface Settings {
    version: 1;
    input: InputSettings;
    signal: SignalSettings;
    operator: OperatorSettings;
    erp?: ErpSettings;
    spectra?: SpectraSettings;
    head?: HeadSettings;
    sources?: SourcesSettings;
    classify?: ClassifySettings;
    simulation?: SimulationSettings;
    fitSpan?: [from: number, to: number];
}
interface ShownMap {
    time: number;
    unit: string;
    labels: string[];
    values: number[];
    warnings: string[];
}
interface Sidecar extends Report {
    format: "scalpfield-sidecar";
    version: 1;
    output: string;
    settings: Settings;
    record?: Operator["record"];
    fit?: Operator["fit"];
    events?: RecordingEvent[];
}
interface SignalComparison {
    participants: number;
    optimistic: boolean;
    chance: number;
    results: {
        signal: ClassifiedSignal;
        accuracy: number;
        accuracies: number[];
        effect: EffectSize | null;
    }[];
}
interface SignalResult {
    signal: ClassifiedSignal;
    accuracy: number;
    interval: [low: number, high: number];
    confusion: number[][];
    predicted: number[];
    map: number[];
    best: ClassifierChoice;
    choices: ClassifierChoice[];
    test: PermutationTest | null;
}
interface SignalSettings {
    band?: [low: number | null, high: number | null];
    design?: "butterworth" | "fir";
    poles?: number;
    notch?: number;
    harmonics?: number;
    resample?: number;
    badSpans?: [from: number, to: number][];
}
declare function simulate(placement: Placement, options: SimulationOptions): Promise<Simulation>;
interface SimulatedDipole extends Dipole {
    course?: ArrayLike<number>;
}
declare function simulateRecording(simulation: SimulationSettings): Promise<Recording>;
declare function simulateTruth(simulation: SimulationSettings, options?: TruthOptions): Promise<Recording>;
interface Simulation {
    potential: Float64Array[];
    csd: Float64Array[];
}
interface SimulationOptions {
    dipoles: readonly SimulatedDipole[];
    head?: HeadModel;
    samples?: number;
    noise?: number | ArrayLike<number>;
    misplacement?: number;
    seed?: number;
}
declare const simulationRules: Readonly<{
    readonly defaults: Readonly<{
        cap: "biosemi64";
        head: "four-shell";
        rate: 250;
        seconds: 4;
        interval: 1;
        bandwidth: 1;
        seed: 1;
    }>;
    readonly radius: 92;
    readonly mostDipoles: 32;
    readonly mostSamples: number;
}>;
interface SimulationSettings {
    version?: 1;
    cap?: string | string[];
    head?: "four-shell" | "homogeneous" | "half-sphere" | HeadLayer[];
    rate?: number;
    seconds?: number;
    events?: {
        labels: string[];
        interval?: number;
    };
    dipoles: ActiveDipole[];
    background?: number;
    noise?: number;
    misplacement?: number;
    seed?: number;
}
declare function smoothingCurve(placement: Placement, settings: OperatorSettings, moments: Moments): Promise<SmoothingCurve>;
interface SmoothingCurve {
    lambda: Float64Array;
    df: Float64Array;
    score: Float64Array;
    best: {
        lambda: number;
        df: number;
        score: number;
    };
}
interface SourceOptions extends Task {
    head?: Head;
}
interface SourceResult extends SourceView {
    placement: Placement;
    times: Float64Array;
    trials?: number;
    methods: Methods;
    warnings: string[];
}
declare const sourceSpaces: readonly ["volume", "cortex"];
interface SourcesSettings {
    span?: [from: number, to: number];
    condition?: string;
    electrodes?: "left" | "right" | string[];
    gridLaplacian?: boolean;
    noise?: [from: number, to: number];
    components?: number;
    rotation?: (typeof rotations)[number];
    dipoles?: number;
    at?: number;
    moving?: boolean;
    space?: (typeof sourceSpaces)[number];
    spacing?: number;
    direction?: "free" | "fixed" | [x: number, y: number, z: number];
    index?: (typeof activityIndices)[number];
    loading?: number;
    peaks?: number;
}
interface SourceView {
    operator: Operator;
    operatorSettings: OperatorSettings;
    filter: Weights;
}
interface Spectra {
    labels: string[];
    unit: string;
    frequencies: Float64Array;
    bands: Band[];
    segment: number;
    overlap: number;
    conditions: Spectrum[];
    differences: SpectrumDifference[];
    warnings: string[];
}
interface SpectraAnalysis extends Fitted {
    potential: Spectra;
    result: Spectra;
}
interface SpectraSettings {
    events?: string[];
    window?: [from: number, to: number];
    span?: [from: number, to: number];
    segment?: number;
    overlap?: number;
    taper?: (typeof tapers)[number];
    bands?: Record<string, [low: number, high: number]>;
    reject?: number;
    differences?: [string, string][];
}
interface Spectrum {
    name: string;
    segments: number;
    dropped: Dropped;
    density: Float64Array[];
    power: Float64Array[];
    cross?: CrossSpectrum[];
}
interface SpectrumDifference {
    name: string;
    of: [string, string];
    difference: Float64Array[];
    decibels: Float64Array[];
}
interface Sphere {
    centre: Position;
    radius: number;
}
declare const splineMethods: readonly ["auto", "spherical", "thin-plate", "new-orleans", "gaussian"];
interface SplineShape {
    order?: number;
    terms?: number;
    spread?: number;
    omega?: number;
    surface?: Surface;
    scalp?: Mesh;
}
type Surface = (typeof surfaces)[number];
declare const surfaces: readonly ["sphere", "ellipsoid", "scalp"];
interface Table {
    corner?: string;
    rows: readonly string[];
    columns: readonly string[];
    values: ArrayLike<number>;
}
interface TableColumn {
    name: string;
    role: "channel" | "time" | "events" | "ignored";
    label?: string;
}
interface TablePreview {
    rows: string[][];
    hasHeader: boolean;
    orientation: "columns" | "rows";
    columns: TableColumn[];
    delimiter: string;
    decimal: "point" | "comma";
    device?: string;
    rate?: number;
    unit?: string;
    question?: Failure;
    suggested: ReadingSettings;
    warnings: string[];
    shape: string;
}
declare const tapers: readonly ["hann", "hamming", "boxcar"];
interface Task {
    signal?: AbortSignal;
    onProgress?: (fraction: number) => void;
}
declare function timeOfSample({ segments, rate }: RecordingInfo, sample: number): number;
interface TissueLayer {
    thickness: number;
    conductivity: number;
}
declare function traceEnvelope(recording: Recording, window: Selection & {
    columns: number;
}, task?: Task): Promise<Envelope>;
declare function traceOverview(recording: Recording, options: {
    labels?: readonly string[];
    columns: number;
}, task?: Task): Promise<Overview>;
declare function transformErp(erp: Erp, operator: Weights): Promise<Erp>;
declare function transformRecording(recording: Recording, operator: Weights): Promise<Recording>;
type Triple = [x: number, y: number, z: number];
interface TruthOptions {
    quantity?: "potential" | "laplacian" | "csd" | "cortical" | "field" | "moment";
    points?: ArrayLike<number>;
    signal?: SignalSettings;
}
declare function volumeGrid(head: Head, spacing: number): Promise<Float64Array>;
interface Waveform {
    name: string;
    data: Float64Array[];
    gfp: Float64Array;
}
interface Weights {
    weights: ArrayLike<number>;
    inputs: readonly string[];
    outputs: readonly string[];
    unit: string;
    precision?: ArrayLike<number>;
}
interface WorkerOptions {
    count?: number;
    create?: () => unknown;
}
export {};
