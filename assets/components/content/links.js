// Puts a content's `link` to another page under it. As in the navigation, the settings go along.
document.addEventListener("jl-painted", ({ target }) => {
  const link = jl.slots.contentOf(target)?.link;
  const model = link && document.querySelector(`nav a[data-page="${link.page}"]`);
  if (!model) return;
  const anchor = jl.element("a", { href: model.href }, `${link.label} →`);
  anchor.dataset.page = link.page;
  jl.state.aim(anchor);
  target.querySelector(".slot-body").append(jl.element("p", { className: "page-link" }, anchor));
});

// Puts a content's `button` under it. A published copy may not have the view that it leads to.
(() => {
  let pressedIn = null; // a new button takes the place of the one pressed, and should have its focus

  document.addEventListener("click", ({ target }) => (pressedIn = target.closest("[data-changes]")?.closest("[data-slot]")));
  document.addEventListener("jl-painted", ({ target }) => {
    const offered = jl.slots.contentOf(target)?.button;
    const earlier = target.querySelector("[data-changes]"); // a chart is not built anew, and so still has its own
    if (!offered || jl.state.isCopy) return earlier?.parentElement.remove();
    const button = earlier ?? jl.element("button", { className: "button" }, offered.label);
    button.dataset.changes = JSON.stringify(offered.changes);
    if (!earlier) target.querySelector(".slot-body").append(jl.element("p", { className: "page-link" }, button));
    if (pressedIn === target && document.activeElement === document.body) button.focus({ preventScroll: true });
  });
})();
