// SHA-256 (FIPS 180-4, 6.2) that answers at once: a page's crypto.subtle and hash-wasm only give promises.

const BLOCK_BYTES = 64;
const ROUNDS = 64;
let constants: { start: number[]; rounds: number[] } | undefined;

/** The first 32 bits of the fractions of the first primes' roots (4.2.2 and 5.3.3), in exact arithmetic. */
function rootFractions(count: number, degree: bigint): number[] {
  const primes: number[] = [];
  for (let value = 2; primes.length < count; value++) if (primes.every((prime) => value % prime)) primes.push(value);
  return primes.map((prime) => {
    let root = 0n;
    for (let bit = 1n << 40n; bit > 0n; bit >>= 1n)
      if ((root | bit) ** degree <= BigInt(prime) << (32n * degree)) root |= bit;
    return Number(BigInt.asIntN(32, root));
  });
}

const turned = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

export function sha256OfText(text: string): string {
  constants ??= { start: rootFractions(8, 2n), rounds: rootFractions(ROUNDS, 3n) };
  const bytes = new TextEncoder().encode(text);
  const padded = new Uint8Array(BLOCK_BYTES * Math.ceil((bytes.length + 9) / BLOCK_BYTES));
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const message = new DataView(padded.buffer);
  message.setBigUint64(padded.length - 8, 8n * BigInt(bytes.length));
  const state = Uint32Array.from(constants.start);
  const schedule = new Int32Array(ROUNDS);
  const word = (round: number): number => schedule[round] ?? 0;
  for (let block = 0; block < padded.length; block += BLOCK_BYTES) {
    let [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0] = state;
    for (let round = 0; round < ROUNDS; round++) {
      if (round < 16) schedule[round] = message.getInt32(block + 4 * round);
      else {
        const [x, y] = [word(round - 15), word(round - 2)];
        const mixed = (turned(x, 7) ^ turned(x, 18) ^ (x >>> 3)) + (turned(y, 17) ^ turned(y, 19) ^ (y >>> 10));
        schedule[round] = mixed + word(round - 16) + word(round - 7);
      }
      const chosen = (turned(e, 6) ^ turned(e, 11) ^ turned(e, 25)) + ((e & f) ^ (~e & g));
      const first = h + chosen + (constants.rounds[round] ?? 0) + word(round);
      const second = (turned(a, 2) ^ turned(a, 13) ^ turned(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
    }
    state.set([a, b, c, d, e, f, g, h].map((value, index) => value + (state[index] ?? 0)));
  }
  return Array.from(state, (value) => value.toString(16).padStart(8, "0")).join("");
}
