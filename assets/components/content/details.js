// Folds a content's `detail` away under its slot.
(() => {
  const { element, slots } = jl;

  function fold(slot) {
    const detail = slots.contentOf(slot)?.detail;
    let folded = slot.querySelector(":scope > .detail");
    if (!detail) return folded?.remove();
    folded ??= slot.appendChild(element("details", { className: "detail about" }, element("summary", {}, "Details"), element("p")));
    if (folded.lastChild.textContent !== detail) folded.lastChild.textContent = detail;
  }

  document.addEventListener("jl-painted", ({ target }) => fold(target));
})();
