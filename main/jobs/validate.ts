import { arch, hostname, release, type } from "node:os";
import { localDay } from "@maskbench/rules";
import { type Validation, validate } from "@maskbench/rules/validation";
import { softwareVersion } from "../paths.ts";

export function validateInstallation(): Validation {
  const { node, electron } = process.versions;
  const system = [`${type()} ${release()} (${arch()})`, `Node ${node}`, electron && `Electron ${electron}`];
  return validate({
    softwareVersion,
    computer: hostname(),
    system: system.filter(Boolean).join(", "),
    date: localDay(),
  });
}
