// @ts-check
const vscode = require("vscode");
const { DiagramPanel } = require("./diagramPanel");
const { Server } = require("./server");

/** @type {Server | undefined} */
let runningServer;

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const server = new Server();
  const diagram = new DiagramPanel(server, context.extensionUri);
  context.subscriptions.push(
    diagram,
    vscode.commands.registerCommand("jnet.showDiagram", (uri) => diagram.show(uri)),
    vscode.commands.registerCommand("jnet.restartServer", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("jnet.path")) {
        server.restart();
      }
    }),
  );
  runningServer = server;
  server.restart();
}

function deactivate() {
  return runningServer?.dispose();
}

module.exports = { activate, deactivate };
