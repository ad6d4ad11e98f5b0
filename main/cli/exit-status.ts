/** Labs script against these. The bin adds 70, for a crash. */
export const EXIT = { done: 0, pass: 0, fail: 1, unusable: 2, incomplete: 3 } as const;
