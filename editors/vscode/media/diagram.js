// @ts-check
// Runs in the panel. The SVG is an image and the message is text, so neither can become markup.
const diagram = /** @type {HTMLImageElement} */ (document.getElementById("diagram"));
const problemLine = /** @type {HTMLElement} */ (document.getElementById("problem"));

window.addEventListener("message", ({ data: { svg, problem } }) => {
  const isStale = Boolean(svg && problem);
  if (svg) {
    diagram.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  }
  diagram.hidden = !svg;
  problemLine.hidden = !problem;
  problemLine.textContent = isStale ? `Out of date. ${problem}` : problem;
  document.body.classList.toggle("stale", isStale);
});

diagram.addEventListener("click", () => diagram.classList.toggle("full-size"));

acquireVsCodeApi().postMessage("loaded");
