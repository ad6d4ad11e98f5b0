function mostOf(values: Float64Array, sign: 1 | -1): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = sign * (values[i] as number);
    if (value > most) most = value;
  }
  return most;
}

export function extremes(values: Float64Array): { least: number; most: number } {
  return { least: -mostOf(values, -1), most: mostOf(values, 1) };
}
