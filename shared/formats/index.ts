export { AmbiguousFileError, type ReadQuestion } from "./errors.ts";
export { hasPictureName, pictureFormat, readImageFile } from "./image.ts";
export { MAX_FILE_BYTES, MAX_POINTS } from "./limits.ts";
export { readLossFile, readTraceFile } from "./read.ts";
export { readRunFile } from "./run-file.ts";
export { READERS_REVISION, readSource } from "./source.ts";
export { refuseDamagedPicture } from "./whole-picture.ts";
export { listZip, type ZipBytes, type ZipEntry } from "./workbook/zip.ts";
