// SHA-256's compression function (FIPS 180-4, 6.2.2) in WebAssembly text. A block's message schedule needs nothing from
// the blocks before it, so four are worked out at once in SIMD lanes, and only the rounds are taken one by one.

export const BLOCK_BYTES = 64;
const LANES = 4;
const ROUNDS = 64;

/** The eight words of the state, each round's K + W for four blocks, and the message. */
export const AT = { state: 0, schedule: 64, message: 2048 } as const;
export const MESSAGE_BYTES: number = 2 ** 16;

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const each = (count: number, text: (index: number) => string): string => upTo(count).map(text).join("\n");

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

const get = (name: string): string => `(local.get $${name})`;
const folded =
  (operation: string) =>
  (...terms: string[]): string =>
    terms.reduce((a, b) => `(${operation} ${a} ${b})`);
const [add, xor, and] = [folded("i32.add"), folded("i32.xor"), folded("i32.and")];
const [addLanes, xorLanes] = [folded("i32x4.add"), folded("v128.xor")];

const word = (round: number): string => `w${round % 16}`;

function smallSigma(name: string, rotations: number[], shift: number): string {
  const shifted = (way: string, bits: number): string => `(i32x4.${way} ${get(name)} (i32.const ${bits}))`;
  return xorLanes(
    shifted("shr_u", shift),
    ...rotations.flatMap((bits) => [shifted("shr_u", bits), shifted("shl", 32 - bits)]),
  );
}

function scheduleWord(round: number): string {
  if (round >= 16) {
    const sigmas = [smallSigma(word(round - 15), [7, 18], 3), smallSigma(word(round - 2), [17, 19], 10)];
    return addLanes(get(word(round - 16)), get(word(round - 7)), ...sigmas);
  }
  const gathered = upTo(LANES).reduce(
    (vector, lane) =>
      `(i32x4.replace_lane ${lane} ${vector} (i32.load offset=${lane * BLOCK_BYTES + 4 * round} ${get("at")}))`,
    "(v128.const i32x4 0 0 0 0)",
  );
  return `(i8x16.swizzle ${gathered} (v128.const i8x16 3 2 1 0 7 6 5 4 11 10 9 8 15 14 13 12))`;
}

const bigSigma = (value: string, rotations: number[]): string =>
  xor(...rotations.map((bits) => `(i32.rotr ${value} (i32.const ${bits}))`));

/** The working variables change names instead of places. */
function round(index: number): string {
  const name = (letter: string): string => `v${("abcdefgh".indexOf(letter) + ROUNDS - index) % 8}`;
  const of = (letter: string): string => get(name(letter));
  const choice = xor(of("g"), and(of("e"), xor(of("f"), of("g"))));
  const majority = xor(of("b"), and(xor(of("a"), of("b")), xor(of("b"), of("c"))));
  const scheduled = `(i32.load offset=${AT.schedule + 16 * index} ${get("lane")})`;
  return `(local.set $t ${add(of("h"), scheduled, choice, bigSigma(of("e"), [6, 11, 25]))})
    (local.set $${name("d")} ${add(of("d"), get("t"))})
    (local.set $${name("h")} ${add(get("t"), majority, bigSigma(of("a"), [2, 13, 22]))})`;
}

/** Exports `compress(end)`, which takes in the whole blocks from the start of the message to that address. */
export function sha256Source(): string {
  const constants = rootFractions(ROUNDS, 3n);
  const state = (index: number): string => `(i32.const ${AT.state + 4 * index})`;
  return `(module (memory (export "memory") 2)
    (func $schedule (param $at i32) ${each(16, (index) => `(local $${word(index)} v128)`)}
      ${each(
        ROUNDS,
        (index) => `(local.set $${word(index)} ${scheduleWord(index)})
        (v128.store (i32.const ${AT.schedule + 16 * index}) ${addLanes(get(word(index)), `(i32x4.splat (i32.const ${constants[index]}))`)})`,
      )})
    (func $rounds (param $lane i32) (local $t i32) ${each(8, (index) => `(local $v${index} i32)`)}
      ${each(8, (index) => `(local.set $v${index} (i32.load ${state(index)}))`)}
      ${each(ROUNDS, round)}
      ${each(8, (index) => `(i32.store ${state(index)} ${add(`(i32.load ${state(index)})`, get(`v${index}`))})`)})
    (func (export "compress") (param $end i32) (local $at i32) (local $lane i32)
      (local.set $at (i32.const ${AT.message}))
      (block $done (loop $blocks
        (br_if $done (i32.ge_u (local.get $at) (local.get $end)))
        (if (i32.eqz (local.get $lane)) (then (call $schedule (local.get $at))))
        (call $rounds (local.get $lane))
        (local.set $lane (i32.and (i32.add (local.get $lane) (i32.const 4)) (i32.const ${4 * LANES - 1})))
        (local.set $at (i32.add (local.get $at) (i32.const ${BLOCK_BYTES})))
        (br $blocks)))))`;
}
