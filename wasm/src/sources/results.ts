import type { Head } from "../anatomy/index.ts";
import type { Placement } from "../geometry/index.ts";
import type { Methods } from "../measures/index.ts";
import type { Operator } from "../operators/index.ts";
import type { Settings } from "../settings/index.ts";
import type { OperatorSettings } from "../settings/operator.ts";
import type { Weights } from "../signal/index.ts";
import type { Task } from "../task.ts";

type Triple = [x: number, y: number, z: number];

/** Progress and cancelling, and a head to use again. */
export interface SourceOptions extends Task {
  /** From `buildHead` or an earlier result, in place of building one from the settings. */
  head?: Head;
}

/** The operator through which a method saw the data. */
export interface SourceView {
  /** Its outputs are those of every `map`, and its inputs those of every `potential`. */
  operator: Operator;
  /**
   * To draw a `potential` on a mesh, apply
   * `buildOperator(placement, operatorSettings, { points: vertices })` to it. No moments are needed.
   */
  operatorSettings: OperatorSettings;
  /** From the recording to the courses, for `transformRecording` on any other stretch. */
  filter: Weights;
}

/** What every source method reports. */
export interface SourceResult extends SourceView {
  /** What ran. Of a `head` that was passed ready made, they know only the model. */
  settings: Settings;
  /** Channels that were left out, whatever the reason, are among its `bad`. */
  placement: Placement;
  /** Of the courses' samples, in seconds: the chosen stretch, or the whole of an ERP. */
  times: Float64Array;
  /** How many trials were averaged, if any were. */
  trials?: number;
  /** A paragraph for a paper. */
  methods: Methods;
  warnings: string[];
}

/** A map that waxes and wanes. The data is about the sum of each `map` times its `course`. */
export interface Component {
  /** At the operator's outputs, in its unit. Its largest value is positive. */
  map: Float64Array;
  /** At the operator's inputs, in µV: the pattern that it turns into `map`. */
  potential: Float64Array;
  /** Its root mean square over the chosen stretch is 1. */
  course: Float64Array;
  /** Its power, as a fraction of the data's. After an oblique rotation these overlap. */
  explained: number;
}

/** Components of one signal, the strongest first. */
export interface Decomposition extends SourceView {
  components: Component[];
  /** The fraction of the variance that they explain together. */
  explained: number;
}

/** The components of the chosen quantity. */
export interface Components extends Decomposition, SourceResult {
  /** Those of the potential, to set beside them. Absent if the quantity is the potential. */
  potential?: Decomposition;
}

/** A current dipole that stays in one place. */
export interface FittedDipole {
  /** In mm, in the head frame. Less `head.origin`, it is from a sphere's centre. */
  position: Triple;
  /** In nA·m, at `time`. */
  moment: Triple;
  /** The instant of the fit, or when the moment is greatest in its span. */
  time: number;
  /** The moment's x, y and z, in nA·m. */
  course: [x: Float64Array, y: Float64Array, z: Float64Array];
}

/** The dipoles that fit one sample best, the one that gives the most power first. */
export interface DipoleInstant {
  time: number;
  dipoles: Pick<FittedDipole, "position" | "moment">[];
  explained: number;
}

/** A fit of dipoles, the one that gives the most power first. */
export interface FittedDipoles extends SourceResult {
  dipoles: FittedDipole[];
  /** The fraction of the variance that they explain, after any weighting by the noise. */
  explained: number;
  /** With `moving`: a fit of its own for each sample that has data. */
  track?: DipoleInstant[];
  /** The data, at the first dipole's time. */
  measured: { map: Float64Array; potential: Float64Array };
  /** What the dipoles leave of it. */
  residual: { map: Float64Array; potential: Float64Array };
  head: Head;
}

/** A local maximum of the activity index. */
export interface BeamPeak {
  /** In mm, in the head frame. Less `head.origin`, it is from a sphere's centre. */
  position: Triple;
  index: number;
  /** A unit vector. */
  orientation: Triple;
  /** The one of `points` that it was found from; on the cortex, its vertex. */
  point: number;
  /** The moment along `orientation`, in nA·m. */
  course: Float64Array;
}

/** A beamformer's scan. */
export interface BeamScan extends SourceResult {
  /** The strongest first. */
  peaks: BeamPeak[];
  /** x, y, z triples in mm: the volume's grid, or the vertices of `head.cortex`. */
  points: Float64Array;
  /** The activity index at each point. Noise alone gives about 1. */
  index: Float64Array;
  head: Head;
}
