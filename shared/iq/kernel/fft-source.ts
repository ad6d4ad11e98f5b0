// WebAssembly text for a radix-4 FFT, decimated in frequency. Each SIMD lane holds a frame of its own, so the
// butterflies need no shuffles. The output stays in digit-reversed order: only its summed power is wanted.
import { AT, FFT_POINTS, LANES } from "./memory.ts";
import { advance, fixed, get, pick, set, square, times, vectors } from "./text.ts";

const POINT_BYTES = 32;
const add = (a: string, b: string): string => `(f32x4.add ${get(a)} ${get(b)})`;
const sub = (a: string, b: string): string => `(f32x4.sub ${get(a)} ${get(b)})`;
const mul = (a: string, b: string): string => `(f32x4.mul ${get(a)} ${get(b)})`;
const store = (offset: number, value: string): string =>
  `(v128.store offset=${AT.work + offset} ${get("at")} ${value})`;
const load = (offset: number): string => `(v128.load offset=${AT.work + offset} ${get("at")})`;
const until = (loop: string, name: string, end: number): string =>
  `(br_if $${loop} (i32.lt_u ${get(name)} (i32.const ${end})))`;
const LOCALS = `(local $at i32) (local $k i32) ${vectors("ar ai br bi cr ci dr di r0 i0 r1 i1 r2 i2 r3 i3 cos sin weights")}`;

/** Windows four frames and turns them into lanes, two points at a time. */
const gather = `
(func $gather ${times(LANES, (lane) => `(param $frame${lane} i32)`)} (param $window i32) ${LOCALS}
  (loop $pair
    ${times(LANES, (lane) => set(`r${lane}`, `(v128.load (i32.add ${get(`frame${lane}`)} ${get("k")}))`))}
    ${times(2, (point) => {
      const parts = [0, 4, 1, 5].map((lane) => lane + 2 * point);
      return `${set("cos", `(v128.load32_splat offset=${4 * point} ${get("window")})`)}
        ${set("ar", pick(parts, "r0", "r1"))} ${set("br", pick(parts, "r2", "r3"))}
        ${store(POINT_BYTES * point, `(f32x4.mul ${pick([0, 1, 4, 5], "ar", "br")} ${get("cos")})`)}
        ${store(POINT_BYTES * point + 16, `(f32x4.mul ${pick([2, 3, 6, 7], "ar", "br")} ${get("cos")})`)}`;
    })}
    ${advance("k", 16)} ${advance("window", 8)} ${advance("at", 2 * POINT_BYTES)}
    ${until("pair", "at", FFT_POINTS * POINT_BYTES)}))`;

/** A four-point transform of points `stride` bytes apart. `emit` takes each output from $r0 and $i0. */
function butterfly(stride: number, emit: (output: number) => string): string {
  const outputs = [
    [add("ar", "cr"), add("ai", "ci")],
    [add("br", "di"), sub("bi", "dr")],
    [sub("ar", "cr"), sub("ai", "ci")],
    [sub("br", "di"), add("bi", "dr")],
  ] as const;
  const sums = ["r", "i"].map(
    (part, half) => `${times(4, (input) => set(`${part}${input}`, load(input * stride + 16 * half)))}
      ${set(`a${part}`, add(`${part}0`, `${part}2`))} ${set(`b${part}`, sub(`${part}0`, `${part}2`))}
      ${set(`c${part}`, add(`${part}1`, `${part}3`))} ${set(`d${part}`, sub(`${part}1`, `${part}3`))}`,
  );
  return [...sums, ...outputs.map(([re, im], output) => `${set("r0", re)} ${set("i0", im)} ${emit(output)}`)].join(
    "\n",
  );
}

/** Splits every transform of `points` points into four of a quarter the size. */
function stage(points: number): string {
  const stride = (points / 4) * POINT_BYTES;
  const twiddle = (output: number, offset: number): string =>
    `(v128.load32_splat offset=${AT.twiddles + offset} (i32.mul ${get("k")} (i32.const ${output})))`;
  const rotated = (output: number): string =>
    output === 0
      ? `${store(0, get("r0"))} ${store(16, get("i0"))}`
      : `${set("cos", twiddle(output, 0))} ${set("sin", twiddle(output, 4))}
        ${store(output * stride, `(f32x4.sub ${mul("r0", "cos")} ${mul("i0", "sin")})`)}
        ${store(output * stride + 16, `(f32x4.add ${mul("r0", "sin")} ${mul("i0", "cos")})`)}`;
  return `
  (func $stage${points} ${LOCALS}
    (loop $group
      ${set("k", "(i32.const 0)")}
      (loop $point
        ${butterfly(stride, rotated)}
        ${advance("at", POINT_BYTES)} ${advance("k", (8 * FFT_POINTS) / points)}
        ${until("point", "k", 2 * FFT_POINTS)})
      ${advance("at", 3 * stride)}
      ${until("group", "at", FFT_POINTS * POINT_BYTES)}))`;
}

/** The last stage needs no twiddles, and adds each lane's weighted power to the spectrum. */
const accumulate = `
(func $accumulate ${LOCALS}
  ${set("weights", fixed(AT.weights))}
  (loop $group
    ${butterfly(POINT_BYTES, (output) => {
      const place = `offset=${AT.spectrum + 16 * output} ${get("k")}`;
      const power = `(f32x4.add ${square(get("r0"))} ${square(get("i0"))})`;
      return `(v128.store ${place} (f32x4.add (v128.load ${place}) (f32x4.mul ${power} ${get("weights")})))`;
    })}
    ${advance("at", 4 * POINT_BYTES)} ${advance("k", 64)}
    ${until("group", "at", FFT_POINTS * POINT_BYTES)}))`;

const STAGES = [1024, 256, 64, 16];

export const FFT_SOURCE: string = `${gather} ${STAGES.map(stage).join("")} ${accumulate}
(func (export "transform") (param i32 i32 i32 i32 i32)
  (call $gather ${times(LANES + 1, (index) => `(local.get ${index})`)})
  ${STAGES.map((points) => `(call $stage${points})`).join(" ")}
  (call $accumulate))`;
