// @ts-check
const { randomUUID } = require("node:crypto");
const vscode = require("vscode");

/**
 * The panel's HTML. It holds nothing of the user's: the diagram and its message are posted to its script.
 * @param {vscode.Webview} webview
 * @param {vscode.Uri} media
 */
function diagramPage(webview, media) {
  const style = webview.asWebviewUri(vscode.Uri.joinPath(media, "diagram.css"));
  const script = webview.asWebviewUri(vscode.Uri.joinPath(media, "diagram.js"));
  const nonce = randomUUID();
  const policy = `default-src 'none'; img-src data:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" nonce="${nonce}" href="${style}">
    <title>Diagram</title>
  </head>
  <body>
    <img id="diagram" alt="The network's diagram" hidden>
    <p id="problem" role="status">Drawing…</p>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}

module.exports = { diagramPage };
