// WebAssembly text for the work done on every sample's power.
import { AT, BLOCK, POWER_SHIFT } from "./memory.ts";
import { advance, fixed, get, pick, set, square, times, vectors } from "./text.ts";

const lane = (index: number, name: string): string => `(f32x4.extract_lane ${index} ${get(name)})`;
const sumOfLanes = (name: string): string =>
  `(f32.add (f32.add ${lane(0, name)} ${lane(1, name)}) (f32.add ${lane(2, name)} ${lane(3, name)}))`;

/** Writes each block's mean power, and widens the extremes of I and Q. */
const envelope = `
(func (export "envelope") (param $blocks i32)
  (local $from i32) (local $to i32) ${vectors("a b sum high low")}
  ${set("high", fixed(AT.extremes))} ${set("low", fixed(AT.extremes + 16))}
  (loop $block
    ${times(BLOCK / 4, (index) => {
      const load = (offset: number): string => `(v128.load offset=${AT.samples + 32 * index + offset} ${get("from")})`;
      const power = `(f32x4.add ${square(get("a"))} ${square(get("b"))})`;
      return `${set("a", load(0))} ${set("b", load(16))}
        ${set("sum", index === 0 ? power : `(f32x4.add ${get("sum")} ${power})`)}
        ${set("high", `(f32x4.pmax ${get("high")} (f32x4.pmax ${get("a")} ${get("b")}))`)}
        ${set("low", `(f32x4.pmin ${get("low")} (f32x4.pmin ${get("a")} ${get("b")}))`)}`;
    })}
    (f32.store offset=${AT.envelope} ${get("to")} (f32.mul ${sumOfLanes("sum")} (f32.const ${1 / BLOCK})))
    ${advance("from", BLOCK * 8)} ${advance("to", 4)}
    (br_if $block (i32.lt_u ${get("to")} (i32.shl ${get("blocks")} (i32.const 2)))))
  (v128.store (i32.const ${AT.extremes}) ${get("high")})
  (v128.store (i32.const ${AT.extremes + 16}) ${get("low")}))`;

const countLane = (index: number): string => `
  ${set("bin", `(i32x4.extract_lane ${index} ${get("bins")})`)}
  (i64.store offset=${AT.histogram} ${get("bin")} (i64.add (i64.load offset=${AT.histogram} ${get("bin")}) (i64.const 1)))`;

const countSamples = (lanes: number): string => `
  ${set("i", pick([0, 2, 4, 6], "a", "b"))} ${set("q", pick([1, 3, 5, 7], "a", "b"))}
  ${set("power", `(f32x4.add ${square(get("i"))} ${square(get("q"))})`)}
  ${set("peak", `(f32x4.pmax ${get("peak")} ${get("power")})`)}
  ${set("sum", `(f64.add ${get("sum")} (f64.promote_f32 ${sumOfLanes("power")}))`)}
  ${set("high", `(f32x4.pmax ${get("high")} (f32x4.pmax ${get("a")} ${get("b")}))`)}
  ${set("low", `(f32x4.pmin ${get("low")} (f32x4.pmin ${get("a")} ${get("b")}))`)}
  ${set("bins", `(i32x4.shl (i32x4.shr_u ${get("power")} (i32.const ${POWER_SHIFT})) (i32.const 3))`)}
  ${times(lanes, countLane)}
  ${advance("from", 8 * lanes)}`;

/** Adds the samples between two addresses to the histogram. Returns their total power, and 1 if any is at a rail. */
const count = `
(func (export "count") (param $from i32) (param $end i32) (result f64 i32)
  (local $bin i32) (local $sum f64) ${vectors("a b i q power peak bins high low")}
  ${set("peak", fixed(AT.peak))}
  (block $fours (loop $four
    (br_if $fours (i32.gt_u (i32.add ${get("from")} (i32.const 32)) ${get("end")}))
    ${set("a", `(v128.load ${get("from")})`)} ${set("b", `(v128.load offset=16 ${get("from")})`)}
    ${countSamples(4)}
    (br $four)))
  ${set("b", "(v128.const i32x4 0 0 0 0)")}
  (block $ones (loop $one
    (br_if $ones (i32.ge_u ${get("from")} ${get("end")}))
    ${set("a", `(v128.load64_zero ${get("from")})`)}
    ${countSamples(1)}
    (br $one)))
  (v128.store (i32.const ${AT.peak}) ${get("peak")})
  ${get("sum")}
  (v128.any_true (v128.or
    (f32x4.ge ${get("high")} ${fixed(AT.rails)})
    (f32x4.le ${get("low")} ${fixed(AT.rails + 16)}))))`;

export const POWER_SOURCE: string = envelope + count;
