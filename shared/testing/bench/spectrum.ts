// What a simulated port sends, as flat bands and tones, and the closed forms of its PSD, OBW and 0 dB reference.

export interface Texture {
  /** Peak to peak, across the top. */
  rippleDb: number;
  /** From its lower end to its upper. */
  tiltDb: number;
  /** The share of the power in four pilot tones together. */
  pilotShare: number;
  /** The share of the power in a tone at the centre. */
  leakageShare: number;
}

export interface Port extends Texture {
  /** During a burst. */
  powerDbm: number;
  /** The top's share of the channel bandwidth. */
  occupancy: number;
  /** A shelf this far under the reference, out to `SHELF_PERCENT`. */
  shelfDb: number;
  /** The one spurious emission, this far under the reference when both are read in the RBW of 4.3. */
  harmonicDb: number;
  harmonic: "tone" | "noise";
  /** It lies a few channels from the carrier, and not at twice its frequency. */
  beside?: boolean;
}

export interface Channel {
  bandwidthMHz: number;
  centreMHz: number;
}

/** A flat band of noise-like power, or a tone where the width is 0. */
export interface Emission {
  centreHz: number;
  widthHz: number;
  milliwatts: number;
}

export const FLAT: Texture = { rippleDb: 0, tiltDb: 0, pilotShare: 0, leakageShare: 0 };
export const SHELF_PERCENT = 70;
/** That of a Gaussian filter. */
export const NOISE_BANDWIDTH_FACTOR = 1.0645;
const SLICES = 7;
const PILOTS_AT = [-0.4, -0.14, 0.14, 0.4];

export const linear = (db: number): number => Math.exp((db * Math.LN10) / 10);
const sum = (terms: number[]): number => terms.reduce((total, term) => total + term, 0);

/** The wanted signal, about 0 Hz. */
function topOf(bandwidthMHz: number, port: Port): Emission[] {
  const { rippleDb, tiltDb, pilotShare, leakageShare } = port;
  const [topHz, totalMw] = [port.occupancy * bandwidthMHz * 1e6, linear(port.powerDbm)];
  const placeOf = (slice: number): number => (slice + 0.5) / SLICES - 0.5;
  const weights = Array.from({ length: SLICES }, (_, slice) =>
    linear(tiltDb * placeOf(slice) + (rippleDb / 2) * Math.cos(4 * Math.PI * placeOf(slice))),
  );
  const mwPerWeight = (totalMw * (1 - pilotShare - leakageShare)) / sum(weights);
  const tone = (place: number, share: number) => ({ centreHz: place * topHz, widthHz: 0, milliwatts: share * totalMw });
  return [
    ...weights.map((weight, slice) => ({
      centreHz: placeOf(slice) * topHz,
      widthHz: topHz / SLICES,
      milliwatts: weight * mwPerWeight,
    })),
    ...PILOTS_AT.map((place) => tone(place, pilotShare / PILOTS_AT.length)),
    tone(0, leakageShare),
  ].filter(({ milliwatts }) => milliwatts > 0);
}

function belowMw(top: Emission[], hz: number): number {
  const share = ({ centreHz, widthHz }: Emission): number =>
    widthHz === 0 ? Number(centreHz < hz) : Math.min(1, Math.max(0, (hz - centreHz) / widthHz + 0.5));
  return sum(top.map((emission) => emission.milliwatts * share(emission)));
}

/** The strongest window has an end at a tone or at a step between two bands. */
function strongestMw(top: Emission[], windowHz: number): number {
  const stepsHz = top.flatMap(({ centreHz, widthHz }) => [centreHz - widthHz / 2, centreHz + widthHz / 2]);
  const startsHz = stepsHz.flatMap((hz) => [hz - 1, hz + 1 - windowHz]);
  return Math.max(...startsHz.map((hz) => belowMw(top, hz + windowHz) - belowMw(top, hz)));
}

/** From the centre. Each lies in an end slice, and the shelf holds too little power to move it by a percent. */
export function obwEdgesMHz(bandwidthMHz: number, port: Port): [number, number] {
  const slices = topOf(bandwidthMHz, port).slice(0, SLICES);
  const reachMHz = ({ centreHz, widthHz, milliwatts }: Emission): number =>
    (Math.abs(centreHz) + widthHz * (0.5 - (0.005 * linear(port.powerDbm)) / milliwatts)) / 1e6;
  return [-reachMHz(slices[0] as Emission), reachMHz(slices.at(-1) as Emission)];
}

export function obwMHzOf(bandwidthMHz: number, port: Port): number {
  const [lowerMHz, upperMHz] = obwEdgesMHz(bandwidthMHz, port);
  return upperMHz - lowerMHz;
}

/** 4.2. */
export function psdDbmOf(bandwidthMHz: number, port: Port): number {
  return 10 * Math.log10(strongestMw(topOf(bandwidthMHz, port), 1e6 * Math.min(1, obwMHzOf(bandwidthMHz, port))));
}

/** 4.3 on an analyzer with 1-3-10 steps. */
export function maskRbwHz(bandwidthMHz: number, port: Port): number {
  return [3e3, 1e4, 3e4, 1e5].find((hz) => hz >= obwMHzOf(bandwidthMHz, port) * 1e4) ?? 3e5;
}

export const spurMHz = ({ bandwidthMHz, centreMHz }: Channel, { beside }: Port): number =>
  beside ? centreMHz + 5 * bandwidthMHz : 2 * centreMHz;

export function emissionsOf(channel: Channel, port: Port): Emission[] {
  const { bandwidthMHz, centreMHz } = channel;
  const top = topOf(bandwidthMHz, port);
  const noiseHz = maskRbwHz(bandwidthMHz, port) * NOISE_BANDWIDTH_FACTOR;
  const referenceMw = strongestMw(top, noiseHz);
  const under = (db: number, atMHz: number, widthHz: number): Emission => ({
    centreHz: atMHz * 1e6,
    widthHz,
    milliwatts: referenceMw * linear(-db) * (widthHz === 0 ? 1 : widthHz / noiseHz),
  });
  const spurHz = port.harmonic === "noise" ? 2e6 * port.occupancy * bandwidthMHz : 0;
  return [
    ...top.map((emission) => ({ ...emission, centreHz: emission.centreHz + centreMHz * 1e6 })),
    under(port.shelfDb, centreMHz, 2e4 * SHELF_PERCENT * bandwidthMHz),
    under(port.harmonicDb, spurMHz(channel, port), spurHz),
  ];
}
