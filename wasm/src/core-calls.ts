type Pass<Name extends string> = `${"start" | "advance" | "finish" | "release"}${Name}`;

/**
 * What the first part of the core can do: the names published in EMSCRIPTEN_BINDINGS.
 * Any other call needs the function that `loadWholeCore` gives.
 */
export type FirstCall =
  | Pass<"Checks" | "Envelope" | "Moments" | "Sample">
  | "badMarks"
  | "bandPower"
  | "buildOperator"
  | "builtinMontage"
  | "closeMap"
  | "closeRecording"
  | "contrastPower"
  | "countBandBins"
  | "createAverages"
  | "createRecording"
  | "estimateError"
  | "exampleRecording"
  | "filterRecording"
  | "filterResponse"
  | "forwardModel"
  | "globalFieldPower"
  | "indexRecording"
  | "isBuiltinMontage"
  | "isInTrials"
  | "isTransformedUnit"
  | "latencyFrames"
  | "listMontages"
  | "mapRecording"
  | "meanOfRows"
  | "memoryUsage"
  | "mixedCourses"
  | "outputPower"
  | "placeElectrodes"
  | "poolMoments"
  | "randomDipoles"
  | "readMap"
  | "readRecording"
  | "recordingEvents"
  | "recordingGrain"
  | "recordingInfo"
  | "scanEvents"
  | "simulate"
  | "simulatedCourses"
  | "smoothingCurve"
  | "subtractRows"
  | "transformRecording";
