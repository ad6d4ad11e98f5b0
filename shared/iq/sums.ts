/** In place. */
export function addTo(sums: Float64Array, more: Float64Array): Float64Array {
  for (let index = 0; index < sums.length; index++) sums[index] = (sums[index] as number) + (more[index] as number);
  return sums;
}
