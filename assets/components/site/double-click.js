// A double click counts as one. Its second click would repeat or undo the first, or press whatever has come under the pointer.
// A button that is meant to be pressed quickly many times has `data-repeats`.
(() => {
  let first = null;

  addEventListener("click", (event) => {
    if (event.detail === 1) first = event.target;
    if (event.detail < 2 || event.target.closest("input, select, textarea, label, .modebar, [data-repeats]")) return;
    if (event.target === first && !event.target.closest("button, summary, a")) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }, { capture: true });
})();
