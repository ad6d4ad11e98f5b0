import { runCase } from "../known-answer.ts";

/** Neighbouring figures have neighbouring cases, so each search works outwards from the case that ended the last. */
export function searchOf(groups) {
  const cases = groups.flatMap((group) => group.cases);
  let last = 0;
  return () => {
    const nearestFirst = [...cases.keys()].sort((a, b) => Math.abs(a - last) - Math.abs(b - last));
    const found = nearestFirst.find((index) => !runCase(cases[index]).agrees);
    last = found ?? last;
    return found !== undefined;
  };
}
