// SHA-256's compression function (FIPS 180-4, 6.2.2) in WebAssembly text. A block's message schedule needs nothing from
// the blocks before it, so four are worked out at once in SIMD lanes. Each round waits for the last, which leaves the
// processor room for the next four blocks' schedule between them.
import { advance, get, pick, set, times, vectors } from "./text.ts";

export const BLOCK_BYTES = 64;
export const ROUNDS = 64;
export const LANES = 4;
const BLOCK_WORDS = 16;
const VECTOR_BYTES = 16;
/** One word of four blocks for each round. */
const TABLE_BYTES = ROUNDS * VECTOR_BYTES;
/** The words of the next schedule that are worked out during one block's rounds. */
const WORDS_PER_BLOCK = (ROUNDS - BLOCK_WORDS) / LANES;

/** The state's eight words; tables of K, of W, and two of K + W that take turns; and the message. */
export const AT = {
  state: 0,
  constants: TABLE_BYTES,
  words: 2 * TABLE_BYTES,
  sums: 3 * TABLE_BYTES,
  message: 5 * TABLE_BYTES,
} as const;
export const MESSAGE_BYTES: number = 2 ** 16;

/** The first 32 bits of the fractions of the first primes' roots (4.2.2 and 5.3.3), in exact arithmetic. */
export function rootFractions(count: number, degree: bigint): number[] {
  const primes: number[] = [];
  for (let value = 2; primes.length < count; value++) if (primes.every((prime) => value % prime)) primes.push(value);
  return primes.map((prime) => {
    let root = 0n;
    for (let bit = 1n << 40n; bit > 0n; bit >>= 1n)
      if ((root | bit) ** degree <= BigInt(prime) << (32n * degree)) root |= bit;
    return Number(BigInt.asIntN(32, root));
  });
}

const int = (value: number): string => `(i32.const ${value})`;
const folded =
  (operation: string) =>
  (...terms: string[]): string =>
    terms.reduce((a, b) => `(${operation} ${a} ${b})`);
const [add, xor, and] = [folded("i32.add"), folded("i32.xor"), folded("i32.and")];
const [addLanes, xorLanes] = [folded("i32x4.add"), folded("v128.xor")];

/** Rows are counted from the address in `$row`, and for the sums from that in `$sums`. */
const rowOf = (table: number, row: number, from = "row"): string => `offset=${table + VECTOR_BYTES * row} ${get(from)}`;
const word = (row: number): string => `(v128.load ${rowOf(AT.words, row)})`;
const storeWord = (row: number, value: string): string => `${set("word", value)}
  (v128.store ${rowOf(AT.words, row)} ${get("word")})
  (v128.store ${rowOf(AT.sums, row, "sums")} ${addLanes(get("word"), `(v128.load ${rowOf(AT.constants, row)})`)})`;

/** Four big-endian words from each of the four blocks at `$at`, turned so that each block has a lane. */
function firstWords(quarter: number): string {
  const load = (lane: number): string =>
    `(i8x16.swizzle (v128.load offset=${lane * BLOCK_BYTES + quarter * VECTOR_BYTES} ${get("at")})
      (v128.const i8x16 3 2 1 0 7 6 5 4 11 10 9 8 15 14 13 12))`;
  const pair = (half: number): string => {
    const mixed = [0, 4, 1, 5].map((lane) => lane + 2 * half);
    return `${set("front", pick(mixed, "m0", "m1"))} ${set("back", pick(mixed, "m2", "m3"))}
      ${storeWord(4 * quarter + 2 * half, pick([0, 1, 4, 5], "front", "back"))}
      ${storeWord(4 * quarter + 2 * half + 1, pick([2, 3, 6, 7], "front", "back"))}`;
  };
  return times(LANES, (lane) => set(`m${lane}`, load(lane))) + times(2, pair);
}

function smallSigma(name: string, rotations: number[], shift: number): string {
  const shifted = (way: string, bits: number): string => `(i32x4.${way} ${get(name)} ${int(bits)})`;
  return xorLanes(
    shifted("shr_u", shift),
    ...rotations.flatMap((bits) => [shifted("shr_u", bits), shifted("shl", 32 - bits)]),
  );
}

function laterWord(index: number): string {
  const row = BLOCK_WORDS + index;
  const sigmas = [smallSigma("far", [7, 18], 3), smallSigma("near", [17, 19], 10)];
  return `${set("far", word(row - 15))} ${set("near", word(row - 2))}
    ${storeWord(row, addLanes(word(row - 16), word(row - 7), ...sigmas))}`;
}

const bigSigma = (value: string, rotations: number[]): string =>
  xor(...rotations.map((bits) => `(i32.rotr ${value} ${int(bits)})`));

/** The working variables change names instead of places. */
function round(index: number): string {
  const name = (letter: string): string => `v${("abcdefgh".indexOf(letter) + ROUNDS - index) % 8}`;
  const of = (letter: string): string => get(name(letter));
  const choice = xor(of("g"), and(of("e"), xor(of("f"), of("g"))));
  const majority = xor(of("b"), and(xor(of("a"), of("b")), xor(of("b"), of("c"))));
  const scheduled = `(i32.load ${rowOf(AT.sums, index, "lane")})`;
  return `${set("t", add(of("h"), scheduled, choice, bigSigma(of("e"), [6, 11, 25])))}
    ${set(name("d"), add(of("d"), get("t")))}
    ${set(name("h"), add(get("t"), majority, bigSigma(of("a"), [2, 13, 22])))}`;
}

/** Exports `compress(end)`, which takes in the whole blocks from the start of the message to that address. */
export function sha256Source(): string {
  const state = (index: number): string => int(AT.state + 4 * index);
  const spacing = Math.floor(ROUNDS / WORDS_PER_BLOCK);
  const between = (index: number): string =>
    index % spacing === 0 && index / spacing < WORDS_PER_BLOCK ? laterWord(index / spacing) : "";
  const laterRows = (lanes: string): string => `(i32.mul ${lanes} ${int(WORDS_PER_BLOCK * VECTOR_BYTES)})`;
  return `(module (memory (export "memory") 2)
    (func $begin (param $at i32) (param $sums i32) (local $row i32) ${vectors("m0 m1 m2 m3 front back word")}
      ${times(BLOCK_WORDS / 4, firstWords)})
    (func $schedule (local $row i32) (local $sums i32) ${vectors("far near word")}
      (loop $rows
        ${laterWord(0)} ${advance("row", VECTOR_BYTES)} ${set("sums", get("row"))}
        (br_if $rows (i32.lt_u ${get("row")} ${laterRows(int(LANES))}))))
    (func $rounds (param $lane i32) (param $row i32) (param $sums i32)
      (local $t i32) ${times(8, (index) => `(local $v${index} i32)`)} ${vectors("far near word")}
      ${times(8, (index) => set(`v${index}`, `(i32.load ${state(index)})`))}
      ${times(ROUNDS, (index) => round(index) + between(index))}
      ${times(8, (index) => `(i32.store ${state(index)} ${add(`(i32.load ${state(index)})`, get(`v${index}`))})`)})
    (func (export "compress") (param $end i32) (local $at i32) (local $lane i32) (local $now i32) (local $next i32)
      ${set("at", int(AT.message))}
      (call $begin ${get("at")} ${get("next")}) (call $schedule)
      (block $done (loop $blocks
        (br_if $done (i32.ge_u ${get("at")} ${get("end")}))
        (if (i32.eqz ${get("lane")}) (then
          ${set("now", get("next"))} ${set("next", xor(get("now"), int(TABLE_BYTES)))}
          (call $begin ${add(get("at"), int(LANES * BLOCK_BYTES))} ${get("next")})))
        (call $rounds ${add(get("now"), `(i32.shl ${get("lane")} ${int(2)})`)}
          ${laterRows(get("lane"))} ${add(get("next"), laterRows(get("lane")))})
        ${set("lane", and(add(get("lane"), int(1)), int(LANES - 1)))} ${advance("at", BLOCK_BYTES)}
        (br $blocks)))))`;
}
