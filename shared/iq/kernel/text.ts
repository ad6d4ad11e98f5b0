// Shorthand for writing WebAssembly text.

export const get = (name: string): string => `(local.get $${name})`;
export const set = (name: string, value: string): string => `(local.set $${name} ${value})`;
export const advance = (name: string, by: number): string => set(name, `(i32.add ${get(name)} (i32.const ${by}))`);
export const times = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");
export const vectors = (names: string): string => names.replace(/\w+/g, "(local $$$& v128)");
/** Four of the eight floats in `a` and `b`. */
export const pick = (lanes: number[], a: string, b: string): string =>
  `(i8x16.shuffle ${lanes.flatMap((lane) => [0, 1, 2, 3].map((byte) => 4 * lane + byte)).join(" ")} ${get(a)} ${get(b)})`;

export const fixed = (address: number): string => `(v128.load (i32.const ${address}))`;
export const square = (value: string): string => `(f32x4.mul ${value} ${value})`;
