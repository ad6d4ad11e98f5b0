export {
  type Emission,
  GAUSSIAN_NOISE_FACTOR,
  type SpuriousSearch,
  simulateEmission,
  simulateSpuriousSweep,
} from "./analyzer.ts";
export { keysightCsv, lossCsv } from "./csv.ts";
export { buildExample, type Example } from "./example.ts";
export { screenPicture } from "./screen.ts";
