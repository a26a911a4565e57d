// Typeset the maths, fit each slide, start reveal.js, and share the keys with the explorers.

const SMALLEST_TYPE = 22; // pixels, on a slide of 1280 x 720

function fit(frame) {
  const text = frame.querySelector(".text");
  frame.parentElement.style.display = "block"; // a hidden slide has no size
  let size = parseFloat(getComputedStyle(text).fontSize);
  while (frame.scrollHeight > frame.clientHeight && size > SMALLEST_TYPE) {
    size -= 1;
    text.style.fontSize = `${size}px`;
  }
  frame.parentElement.style.display = "";
}

async function start() {
  await MathJax.typesetPromise([...document.querySelectorAll(".frame > h2, .frame > .text")]);
  document.querySelectorAll(".frame").forEach(fit);
  await Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0,
    maxScale: 4,
    center: false,
    controls: false,
    hash: true, // a reload comes back to the same slide
    slideNumber: "c/t",
    transition: "none",
    scrollActivationWidth: null,
    keyboardCondition: (event) => !inExplorer(event),
  });
  Reveal.on("slidechanged", () => document.activeElement.blur());
  document.getElementById("waiting").remove();
}

function inExplorer(event) {
  return Boolean(event.target.closest?.(".live"));
}

// A control that has the focus keeps the arrow keys. A presenter's remote sends Page Up and
// Page Down, and these always turn the slide. Escape lets go of the control.
function keyInExplorer(event) {
  const action = {
    PageDown: () => Reveal.next(),
    PageUp: () => Reveal.prev(),
    Escape: () => event.target.blur(),
  }[event.key];
  if (action && inExplorer(event)) {
    event.preventDefault();
    event.stopPropagation();
    action();
  }
}

// A click on a slider's track moves its handle, and would leave the arrow keys with the slides.
function focusHandle(event) {
  event.target.closest(".slider-container")?.querySelector(".noUi-handle").focus();
}

window.addEventListener("keydown", keyInExplorer, true);
window.addEventListener("click", focusHandle, true);

window.MathJax = {
  tex: { inlineMath: [["$", "$"]] },
  svg: { fontCache: "none" },
  options: { enableMenu: false, enableAssistiveMml: false }, // the menu would fetch more scripts
  startup: { typeset: false, pageReady: start },
};
