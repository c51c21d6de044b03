// @ts-check
// Finds the jnet program and checks that it has a language server.
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");

const HELP_TIMEOUT_MS = 30_000;
const INSTALL = ["dotnet pack", "dotnet tool install --global JacksonDsl.Cli --add-source artifacts/packages"];
const REINSTALL = ["dotnet tool uninstall --global JacksonDsl.Cli", ...INSTALL];

class ToolError extends Error {
  /**
   * @param {string} problem
   * @param {string[]} commands What puts it right, if anything does.
   */
  constructor(problem, commands = []) {
    const steps = commands.map((command) => `"${command}"`).join(", then ");
    super(commands.length === 0 ? problem : `${problem} In a clone of JacksonDsl, run ${steps}.`);
    this.commands = commands;
  }
}

/**
 * The full path of a jnet that has the `lsp` command. Throws a ToolError if there is none.
 * @param {string} setting The value of `jnet.path`.
 */
async function findTool(setting, searchPath = process.env.PATH ?? "", home = os.homedir()) {
  const program = setting === "" ? search(searchPath, home) : fromSetting(setting, home);
  const help = await readHelp(program, home);
  // Any jnet answers "lsp --help" with success, so only its list of commands tells.
  if (!/^\s+lsp\s/m.test(help)) {
    throw new ToolError(`${program} has no "lsp" command: it is too old, or it is not jnet.`, REINSTALL);
  }
  return program;
}

/**
 * @param {string} searchPath
 * @param {string} home
 */
function search(searchPath, home) {
  const name = process.platform === "win32" ? "jnet.exe" : "jnet";
  const folders = [...searchPath.split(path.delimiter), path.join(home, ".dotnet", "tools")];
  // A relative entry would let the folder that is open choose the program.
  const candidates = folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, name));
  const program = candidates.find(isProgram);
  if (program === undefined) {
    throw new ToolError("Errors and live results need the jnet tool, which was not found.", INSTALL);
  }
  return program;
}

/**
 * @param {string} setting
 * @param {string} home
 */
function fromSetting(setting, home) {
  const program = /^~[/\\]/.test(setting) ? path.join(home, setting.slice(2)) : setting;
  if (!path.isAbsolute(program) || !isProgram(program)) {
    const problem = `The setting jnet.path is "${setting}", which is not the full path of a program.`;
    throw new ToolError(`${problem} Correct it, or clear it to search for jnet.`);
  }
  return program;
}

/** @param {string} file */
function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * @param {string} program
 * @param {string} folder
 */
async function readHelp(program, folder) {
  try {
    const { stdout } = await promisify(execFile)(program, ["--help"], { cwd: folder, timeout: HELP_TIMEOUT_MS });
    return stdout;
  } catch (error) {
    const { stderr, message } = /** @type {Error & { stderr?: string }} */ (error);
    throw new ToolError(`${program} could not be run: ${stderr?.trim() || message}`);
  }
}

module.exports = { findTool, ToolError };
