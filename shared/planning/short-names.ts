const LONG_CHARACTERS = 16;
const MOST_CHARACTERS = 60;

/** Names as parts of an id. Long ones lose the words that all share, and never those that tell them apart. */
export function shortNames(names: readonly string[]): string[] {
  const lists = names.map((name) => name.trim().split(/\s+/));
  const long = names.length > 1 && names.some((name) => name.length > LONG_CHARACTERS);
  const shared = (word: string): boolean => long && lists.every((words) => words.includes(word));
  return lists.map((words) => {
    // A bare number says nothing without the word before it, as in "MCS 7".
    const own = words.filter((word, index) => {
      const next = words[index + 1] ?? "";
      return !shared(word) || (/^\d+$/.test(next) && !shared(next));
    });
    const letters = [...(own.length > 0 ? own : words).join("-")];
    const half = MOST_CHARACTERS / 2;
    return (
      letters.length > MOST_CHARACTERS ? [...letters.slice(0, half), "…", ...letters.slice(-half)] : letters
    ).join("");
  });
}

/** The name, numbered if it is taken. It then counts as taken too. */
export function freeName(name: string, taken: Set<string>): string {
  let id = name;
  for (let repeat = 2; taken.has(id); repeat++) id = `${name}-${repeat}`;
  taken.add(id);
  return id;
}
