export type Path = readonly (string | number)[];

/** Every path that leads somewhere in a `Value`: `[]`, `["antennas"]`, `["antennas", number, "name"]` and so on. */
export type PathIn<Value> = unknown extends Value ? Path : readonly [] | PathBelow<Value>;

type PathBelow<Value> = Value extends readonly (infer Item)[]
  ? readonly [number, ...PathIn<Item>]
  : Value extends object
    ? { [Key in keyof Value & string]: readonly [Key, ...PathIn<Value[Key]>] }[keyof Value & string]
    : never;

type Branch = Record<string | number, unknown>;

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>((node, step) => (node as Branch | undefined)?.[step], root);
}

/** Makes any list or object that the path needs. Undefined removes the key. */
export function setAt<Root>(root: Root, path: PathIn<Root>, value: unknown): void;
export function setAt(root: unknown, path: Path, value: unknown): void {
  let node = root as Branch;
  for (const [index, step] of path.entries()) {
    const next = path[index + 1];
    if (next === undefined) {
      if (value === undefined) delete node[step];
      else node[step] = value;
    } else {
      if (node[step] === undefined && value === undefined) return;
      node[step] ??= typeof next === "number" ? [] : {};
      node = node[step] as Branch;
    }
  }
}

export function pathKey(path: readonly PropertyKey[]): string {
  return path.map(String).join("/");
}
