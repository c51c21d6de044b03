// @ts-check
const assert = require("node:assert/strict");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { afterEach, beforeEach, test } = require("node:test");
const { findTool } = require("../src/tool");

const CURRENT = "printf 'Commands:\\n  check <file>  Checks.\\n  lsp  Serves an editor.\\n'";
const OLD = "printf 'Commands:\\n  check <file>  Checks.\\n'";

let home = "";
beforeEach(() => {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "jnet-home-"));
});
afterEach(() => fs.rmSync(home, { recursive: true }));

/**
 * @param {string} folder
 * @param {string} script
 */
function install(folder, script) {
  const program = path.join(home, folder, "jnet");
  fs.mkdirSync(path.dirname(program), { recursive: true });
  fs.writeFileSync(program, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return program;
}

test("The setting comes first, then PATH, then the folder of .NET tools", async () => {
  const chosen = install("my tools", CURRENT);
  const onPath = install("bin", CURRENT);
  const dotnetTool = install(".dotnet/tools", CURRENT);
  assert.equal(await findTool("~/my tools/jnet", path.dirname(onPath), home), chosen);
  assert.equal(await findTool("", path.dirname(onPath), home), onPath);
  assert.equal(await findTool("", "", home), dotnetTool);
});

test("A missing tool gets the commands that install it", () =>
  assert.rejects(findTool("", home, home), /not found.*"dotnet pack", then "dotnet tool install --global/));

test("A tool without a server gets the commands that replace it", async () => {
  install(".dotnet/tools", OLD);
  await assert.rejects(findTool("", "", home), /too old.*dotnet tool uninstall.*dotnet tool install/);
});

test("A tool that cannot run is quoted", async () => {
  install(".dotnet/tools", "echo 'You must install .NET' >&2; exit 131");
  await assert.rejects(findTool("", "", home), /could not be run: You must install \.NET$/);
});

test("A wrong setting is named, and no other tool takes its place", async () => {
  install(".dotnet/tools", CURRENT);
  await assert.rejects(findTool("~/absent", "", home), /jnet\.path is "~\/absent"/);
  await assert.rejects(findTool(home, "", home), /not the full path of a program/);
});

test("A relative path never chooses the program", async () => {
  const relative = path.relative(".", install("clone", CURRENT));
  await assert.rejects(findTool("", path.dirname(relative), home), /not found/);
  await assert.rejects(findTool(relative, "", home), /not the full path/);
});
