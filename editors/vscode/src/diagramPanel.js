// @ts-check
const path = require("node:path");
const vscode = require("vscode");
const { diagramPage } = require("./diagramPage");

const TYPING_PAUSE_MS = 200;

/** The one panel that draws the network last worked on, and follows its edits. */
class DiagramPanel {
  #server;
  #media;
  #subscriptions;
  /** @type {vscode.WebviewPanel | undefined} */
  #panel;
  /** @type {vscode.TextDocument | undefined} */
  #document;
  /** @type {string | undefined} The document's last diagram, which stays while the text is broken. */
  #lastSvg;
  /** @type {NodeJS.Timeout | undefined} */
  #timer;
  /** @type {vscode.CancellationTokenSource | undefined} */
  #request;

  /**
   * @param {import("./server").Server} server
   * @param {vscode.Uri} extensionUri
   */
  constructor(server, extensionUri) {
    this.#server = server;
    this.#media = vscode.Uri.joinPath(extensionUri, "media");
    this.#subscriptions = vscode.Disposable.from(
      server.onDidChange(() => this.#drawSoon()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.#follow(editor?.document)),
      // A change of language reopens the document without changing the active editor.
      vscode.workspace.onDidOpenTextDocument(() => this.#follow(vscode.window.activeTextEditor?.document)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.#document && contentChanges.length > 0) {
          this.#drawSoon();
        }
      }),
    );
  }

  /** @param {vscode.Uri} [uri] The file whose button was pressed, which need not be the active one. */
  async show(uri) {
    const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
    if (document?.languageId !== "jnet") {
      vscode.window.showInformationMessage("Open a .jnet file to see its diagram.");
      return;
    }

    this.#panel ??= this.#createPanel();
    this.#panel.reveal(this.#panel.viewColumn, true);
    this.#follow(document);
  }

  dispose() {
    this.#subscriptions.dispose();
    this.#panel?.dispose();
  }

  #createPanel() {
    const panel = vscode.window.createWebviewPanel(
      "jnet.diagram",
      "Diagram",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [this.#media] },
    );
    // The page reports each time that it loads, which it does again after being hidden.
    panel.webview.onDidReceiveMessage(() => this.#drawSoon());
    panel.webview.html = diagramPage(panel.webview, this.#media);
    panel.onDidDispose(() => {
      this.#cancelDrawing();
      this.#panel = undefined;
      this.#document = undefined;
    });
    return panel;
  }

  /** @param {vscode.TextDocument | undefined} document */
  #follow(document) {
    if (!this.#panel || document?.languageId !== "jnet" || document === this.#document) {
      return;
    }

    this.#document = document;
    this.#lastSvg = undefined;
    this.#panel.title = `Diagram of ${path.basename(document.fileName)}`;
    this.#display("Drawing…");
    this.#drawSoon();
  }

  #drawSoon() {
    this.#cancelDrawing();
    this.#timer = setTimeout(() => this.#draw(), TYPING_PAUSE_MS);
  }

  #cancelDrawing() {
    clearTimeout(this.#timer);
    this.#request?.cancel();
  }

  async #draw() {
    if (!this.#panel?.visible || !this.#document) {
      return;
    }
    if (this.#document.isClosed) {
      this.#display("The file is closed.");
      return;
    }

    this.#request = new vscode.CancellationTokenSource();
    const cancellation = this.#request.token;
    const diagram = await this.#server.diagram(this.#document, cancellation);
    if (cancellation.isCancellationRequested) {
      return;
    }
    if (diagram === undefined) {
      this.#drawSoon();
      return;
    }

    this.#lastSvg = diagram.svg ?? this.#lastSvg;
    this.#display(diagram.svg ? undefined : (diagram.message ?? "There is no diagram."));
  }

  /** @param {string | undefined} problem Why the last diagram is not that of the text, if it is not. */
  #display(problem) {
    this.#panel?.webview.postMessage({ svg: this.#lastSvg, problem });
  }
}

module.exports = { DiagramPanel };
