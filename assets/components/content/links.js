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
