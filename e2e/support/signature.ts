import { bytePng } from "../../shared/formats/png.ts";

export const SIGNATURE_SIZE = { width: 600, height: 180 } as const;

/** Synthetic, like a scan: a slanted, looping stroke of a pen on paper that is not quite white. */
export function signaturePng(): Uint8Array {
  const { width, height } = SIGNATURE_SIZE;
  const stride = width + 1;
  const rows = Uint8Array.from({ length: stride * height }, (_, at) => (at % stride ? 250 + 4 * Math.sin(at * at) : 0));
  for (let turn = 0; turn < 56; turn += 0.004) {
    const rise = (14 + 55 * Math.sin(turn / 9 + 1.2) ** 6) * Math.sin(turn);
    const x = Math.round(45 + 9 * turn + 14 * Math.cos(turn) + 0.35 * rise);
    const y = Math.round(100 - 0.3 * turn - rise);
    for (const line of [y - 1, y, y + 1]) rows.fill(45, line * stride + x, line * stride + x + 3);
  }
  return bytePng(width, height, rows, []);
}
