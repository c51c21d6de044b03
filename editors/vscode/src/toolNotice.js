// @ts-check
const vscode = require("vscode");

const COPY = "Copy Commands";
const SETTINGS = "Open Settings";
const RETRY = "Try Again";

/**
 * Says why jnet cannot be used, and offers the ways to put it right.
 * @param {import("./tool").ToolError} error
 */
async function showToolNotice(error) {
  const choices = error.commands.length > 0 ? [COPY, SETTINGS, RETRY] : [SETTINGS, RETRY];
  const choice = await vscode.window.showErrorMessage(error.message, ...choices);
  if (choice === COPY) {
    await vscode.env.clipboard.writeText(error.commands.join("\n"));
    // The click closed the notice, and its Try Again is the next step.
    await showToolNotice(error);
  } else if (choice === SETTINGS) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "jnet.path");
  } else if (choice === RETRY) {
    await vscode.commands.executeCommand("jnet.restartServer");
  }
}

module.exports = { showToolNotice };
