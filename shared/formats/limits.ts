export const MAX_FILE_BYTES = 256_000_000;
export const MAX_POINTS = 4_000_000;
