// @ts-check
const os = require("node:os");
const vscode = require("vscode");
const { LanguageClient, LSPErrorCodes, ResponseError, State } = require("vscode-languageclient/node");
const { findTool, ToolError } = require("./tool");
const { showToolNotice } = require("./toolNotice");

/** @typedef {{ svg?: string | null, message?: string | null }} Diagram */

// Other schemes hold copies, such as the old side of a diff, whose errors are not the user's to fix.
const NETWORKS = [
  { language: "jnet", scheme: "file" },
  { language: "jnet", scheme: "untitled" },
];
const NOT_RUNNING = 'The jnet server is not running. Run "jnet: Restart Server".';

/** The `jnet lsp` process, and the client that talks to it. */
class Server {
  #log = vscode.window.createOutputChannel("jnet", { log: true });
  #changed = new vscode.EventEmitter();
  /** @type {LanguageClient | undefined} */
  #client;
  /** Starts and stops wait for each other, so that there is never a second process. */
  #turn = Promise.resolve();

  /** Fires when the server has started or stopped. */
  onDidChange = this.#changed.event;

  restart() {
    this.#turn = this.#turn.then(() => this.#stop()).then(() => this.#start());
    return this.#turn;
  }

  async dispose() {
    await this.#turn;
    await this.#stop();
    this.#changed.dispose();
    this.#log.dispose();
  }

  /**
   * The document's diagram, or the reason that there is none. Undefined if an edit overtook the request.
   * @param {vscode.TextDocument} document
   * @param {vscode.CancellationToken} cancellation
   * @returns {Promise<Diagram | undefined>}
   */
  async diagram(document, cancellation) {
    await this.#turn;
    const client = this.#client;
    if (client?.state !== State.Running) {
      return { message: NOT_RUNNING };
    }
    if (vscode.languages.match(NETWORKS, document) === 0) {
      return { message: "Only a local or untitled file can be drawn." };
    }

    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    try {
      return await client.sendRequest("jnet/diagram", { textDocument }, cancellation);
    } catch (error) {
      return isOvertaken(error) ? undefined : { message: /** @type {Error} */ (error).message };
    }
  }

  async #start() {
    try {
      const setting = vscode.workspace.getConfiguration("jnet").get("path") ?? "";
      const command = await findTool(String(setting).trim());
      this.#log.info(`Starting ${command} lsp`);
      this.#client = new LanguageClient(
        "jnet",
        "jnet",
        { command, args: ["lsp"], options: { cwd: os.homedir() } },
        { documentSelector: NETWORKS, outputChannel: this.#log },
      );
      this.#client.onDidChangeState(() => this.#changed.fire(undefined));
      await this.#client.start();
    } catch (error) {
      this.#log.error(/** @type {Error} */ (error).message);
      // The client shows its own failures.
      if (error instanceof ToolError) {
        showToolNotice(error);
      }
    }
  }

  async #stop() {
    const client = this.#client;
    this.#client = undefined;
    try {
      await client?.dispose();
    } catch (error) {
      // A server that has crashed or hung must not keep the next one from starting.
      this.#log.warn(/** @type {Error} */ (error).message);
    }
  }
}

/** @param {unknown} error */
function isOvertaken(error) {
  const codes = /** @type {number[]} */ ([LSPErrorCodes.ContentModified, LSPErrorCodes.RequestCancelled]);
  return error instanceof ResponseError && codes.includes(error.code);
}

module.exports = { Server };
