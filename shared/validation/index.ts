export { writeValidationRecord } from "./record.ts";
export { type Validation, validate } from "./validate.ts";
