const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
const packagesOf = (lockFile) => JSON.parse(readFileSync(lockFile, "utf8")).packages;

/**
 * Whether node_modules holds what the lock file asks for. By content, since git changes file times freely.
 * @param {string} rootDir
 * @returns {boolean}
 */
function isInstalled(rootDir) {
  // npm writes this record last, so an interrupted install has none.
  const record = join(rootDir, "node_modules", ".package-lock.json");
  if (!existsSync(record)) return false;
  const present = packagesOf(record);
  return Object.entries(packagesOf(join(rootDir, "package-lock.json")))
    .filter(([path]) => path.includes("node_modules/"))
    .every(([path, wanted]) => (present[path] ? present[path].version === wanted.version : wanted.optional));
}

module.exports = { isInstalled };
