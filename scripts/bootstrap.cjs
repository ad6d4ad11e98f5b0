// node scripts/bootstrap.cjs NAME: installs the packages if need be, then runs scripts/NAME.ts on a new enough Node.
// Plain JavaScript with no dependencies, because Node 20 starts it in a fresh clone.
const { spawnSync } = require("node:child_process");
const { mkdirSync, renameSync } = require("node:fs");
const { join } = require("node:path");
const { handOver, rootDir } = require("../main/cli/launch.cjs");
const { isInstalled } = require("./installed.cjs");

function install() {
  console.error("Installing packages.");
  // npm ci empties node_modules, and Windows lets a running program be moved but not deleted.
  const modulesDir = join(rootDir, "node_modules");
  if (process.platform === "win32" && process.execPath.startsWith(modulesDir)) {
    mkdirSync(join(rootDir, "dist"), { recursive: true });
    renameSync(process.execPath, join(rootDir, "dist", "previous-node.exe"));
  }
  // Level "error", since npm warns about each package that wants the newer Node which it is about to install.
  // Not global and no dry run, whatever is inherited from an npm that is packing this checkout.
  const command =
    "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error" +
    " --global=false --location=project --dry-run=false --prefix=.";
  const { status } = spawnSync(command, { cwd: rootDir, shell: true, stdio: [0, 2, 2] });
  if (status !== 0) throw new Error("The packages could not be installed.");
}

async function main() {
  const [name, ...args] = process.argv.slice(2);
  if (!isInstalled(rootDir)) install();
  process.exitCode = await handOver(join(__dirname, `${name}.ts`), args);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
