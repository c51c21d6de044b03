// @ts-check
// Writes dist: the extension as one file, and the licence of every package that went into it.
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");

const { metafile } = esbuild.buildSync({
  entryPoints: ["src/extension.js"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});

const packageFolder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const folders = new Set(Object.keys(metafile.inputs).flatMap((input) => input.match(packageFolder) ?? []));
const notices = [...folders].sort().map(noticeOf);
fs.writeFileSync("dist/THIRD-PARTY-NOTICES.txt", ["This extension bundles these packages.", ...notices].join("\n\n"));

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (licence === undefined) {
    throw new Error(`${name} has no licence file, so it cannot be credited.`);
  }
  return `=== ${name} ${version} ===\n\n${fs.readFileSync(path.join(folder, licence), "utf8").trim()}`;
}
