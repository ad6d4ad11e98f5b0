// Builds the real app.asar from the last build, around a placeholder in place of Electron's runtime.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { extractAll, listPackage } from "@electron/asar";
import { strFromU8, unzipSync } from "fflate";
import { extractText } from "unpdf";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { rootDir } from "../main/cli/launch.cjs";
import { WASM_FILES, wasmBinary } from "../shared/report/wasm-binary.ts";

/** What precedes the fuses in Electron's executable: a marker, the format's version and their number. */
const FUSE_HEADER = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09";

const dir = mkdtempSync(join(tmpdir(), "maskbench-package-"));
const releaseDir = join(dir, "release", "linux-unpacked");
const archive = join(releaseDir, "resources", "app.asar");
const appDir = join(dir, "app");
const downloads: string[] = [];
let packed: string[];

const portable = (path: string): string => path.replaceAll(sep, "/").replace(/^\//, "");

beforeAll(async () => {
  const runtimeDir = join(dir, "placeholder");
  mkdirSync(join(runtimeDir, "resources"), { recursive: true });
  writeFileSync(join(runtimeDir, "electron"), `${FUSE_HEADER}?????????`);

  // Any download would come here, and be refused.
  const mirror = createServer((request, response) => {
    downloads.push(request.url);
    response.writeHead(404).end();
  });
  await once(mirror.listen(0, "127.0.0.1"), "listening");
  const mirrorUrl = `http://127.0.0.1:${mirror.address().port}/`;
  const env = {
    ...process.env,
    ELECTRON_MIRROR: mirrorUrl,
    ELECTRON_BUILDER_BINARIES_MIRROR: mirrorUrl,
    ELECTRON_BUILDER_CACHE: join(dir, "cache"),
    NO_UPDATE_NOTIFIER: "1",
  };
  const builder = ["node_modules/electron-builder/cli.js", "--linux", "dir", "--x64", "--publish", "never"];
  const places = [`-c.electronDist=${runtimeDir}`, `-c.directories.output=${join(dir, "release")}`];
  try {
    await promisify(execFile)(process.execPath, [...builder, ...places], { cwd: rootDir, env });
  } finally {
    mirror.close();
  }
  packed = listPackage(archive, { isPack: false }).map(portable);
  extractAll(archive, appDir);
});
afterAll(() => rmSync(dir, { recursive: true, force: true }));

test("nothing is downloaded, and there is no update feed", () => {
  expect(downloads).toEqual([]);
  expect(readdirSync(join(releaseDir, "resources")).sort()).toEqual([
    "THIRD-PARTY-NOTICES.txt",
    "app.asar",
    "app.asar.unpacked",
  ]);
});

test("the archive holds the entry, the renderer, the workers, the fonts and every migration", () => {
  const { main, type } = JSON.parse(readFileSync(join(appDir, "package.json"), "utf8"));
  expect(type).toBe("module");
  expect(packed).toEqual(
    expect.arrayContaining([
      main,
      "dist/icons/256x256.png",
      "dist/main/iq-thread.js",
      "dist/main/worker.js",
      "dist/renderer/index.html",
      expect.stringMatching(/^dist\/renderer\/assets\/pdf\.worker.*\.mjs$/),
      expect.stringMatching(/^dist\/renderer\/assets\/inter-latin-.*\.woff2$/),
      ...readdirSync(join(rootDir, "migrations")).map((name) => `migrations/${name}`),
    ]),
  );
});

const packedScripts = (folder: string): string[] =>
  packed
    .filter((path) => path.startsWith(folder) && path.endsWith(".js"))
    .map((path) => readFileSync(join(appDir, path), "utf8"));

test("the archive holds each WebAssembly file whole, and the IQ kernel's text for the page and the main process", () => {
  const scripts = packedScripts("dist/main/");
  const holds = (name) => {
    const encoded = Buffer.from(wasmBinary(name)).toString("base64");
    return scripts.some((code) => code.includes(encoded));
  };
  expect(Object.keys(WASM_FILES).filter((name) => !holds(name))).toEqual([]);
  for (const side of [scripts, packedScripts("dist/renderer/")]) {
    expect(side.some((code) => code.includes("f32x4"))).toBe(true);
  }
});

test("the archive holds every page of the manual but the developers'", () => {
  const code = packedScripts("dist/renderer/").join();
  const pages = readdirSync(join(rootDir, "docs")).filter((name) => name.endsWith(".md"));
  const titleOf = (name) => readFileSync(join(rootDir, "docs", name), "utf8").split(/\r?\n/)[0];
  expect(pages).toContain("first-run.md");
  const absent = pages.filter((name) => !code.includes(`docs/${name}`) || !code.includes(titleOf(name)));
  expect(absent.sort()).toEqual(["architecture.md", "library.md", "performance.md"]);
});

test("Linux gets icons of the sizes that launchers look for", () => {
  for (const pixels of [16, 48, 256, 512]) {
    const png = readFileSync(join(rootDir, "dist", "icons", `${pixels}x${pixels}.png`));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([pixels, pixels]);
  }
});

test("the archive holds no development file and no Node", () => {
  const product = /^(package\.json$|migrations|dist$|dist\/(main|renderer|sqlite|icons))/;
  const development = /node_modules|\.(tsx?|map|stamp|partial|[ch]pp)$|\.(test|spec)\./;
  expect(packed.filter((path) => !product.test(path) || development.test(path))).toEqual([]);
});

test("SQLite's binaries, and nothing else, lie outside the archive", () => {
  const unpacked = readdirSync(`${archive}.unpacked`, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => name);
  expect(unpacked).toEqual(expect.arrayContaining(["linux-x64.node", "win32-x64.node", "darwin-arm64.node"]));
  expect(unpacked.filter((name) => !name.endsWith(".node"))).toEqual([]);
});

test("of the fuses, only the archive's integrity check and its sole use are on", () => {
  expect(readFileSync(join(releaseDir, "maskbench-desktop"), "latin1")).toBe(`${FUSE_HEADER}00001100?`);
});

test("the notices name what is bundled, with its terms, and no build tool", () => {
  const notices = readFileSync(join(releaseDir, "resources", "THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const name of ["better-sqlite3", "react", "scheduler", "plotly.js", "pdfjs-dist", "pdfmake", "docx", "hono"]) {
    expect(notices).toContain(`=\n${name} `);
  }
  expect(notices).toMatch(/@resvg\/resvg-wasm \S+\nLicence: MPL-2.0/);
  expect(notices).toMatch(/@fontsource-variable\/inter [^=]+SIL OPEN FONT LICENSE/);
  expect(notices).toMatch(/=\nRoboto\n\nCopyright/);
  expect(notices).not.toMatch(/=\n(vite|vitest|typescript|electron-builder) /);
});

/** The packed handler, in a process that can reach none of the checkout's packages. */
async function startPacked() {
  const cli = JSON.stringify(pathToFileURL(join(appDir, "dist/main/cli.js")));
  const launcher = join(dir, "serve.mjs");
  writeFileSync(launcher, `await (await import(${cli})).runCommandLine(["serve", "--data", "data"]);`);
  const child = spawn(process.execPath, [launcher], { cwd: dir, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(child, "exit");
  const stop = async () => {
    child.kill();
    await ended;
  };
  onTestFinished(stop);
  const { value: line } = await createInterface(child.stdout)[Symbol.asyncIterator]().next();
  const { origin, port, searchParams } = new URL(/http:\S+/.exec(line)[0]);
  const headers = { cookie: `maskbench-${port}=${searchParams.get("key")}`, "content-type": "application/json" };
  const send = async (path: string, body?: object) => {
    const response = await fetch(origin + path, { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) });
    expect(response.status, path).toBe(200);
    return response;
  };
  return { send, stop };
}

test("the packed handler makes the example, keeps it over a restart, and writes its PDF and Word file", async () => {
  const first = await startPacked();
  expect(await (await first.send("/")).text()).toContain("<title>Maskbench</title>");
  const { id } = await (await first.send("/api/example", {})).json();
  const { document } = await (await first.send(`/api/runs/${id}`)).json();
  await first.stop();

  const { send } = await startPacked();
  expect((await (await send(`/api/runs/${id}`)).json()).document).toEqual(document);
  const report = async (format) => (await send(`/api/runs/${id}/report`, { format })).bytes();
  expect((await extractText(await report("pdf"), { mergePages: true })).text).toContain(document.device.model);
  const word = unzipSync(await report("docx"));
  expect(strFromU8(word["word/document.xml"])).toContain(document.device.model);
  expect(Object.keys(word)).toContainEqual(expect.stringMatching(/^word\/media\/.*\.png$/));
});
