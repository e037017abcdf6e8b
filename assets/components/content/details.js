// Folds a content's `detail` away under its slot, and says when a table is wider than its box.
(() => {
  const { element, slots } = jl;

  function fold(slot) {
    const detail = slots.contentOf(slot)?.detail;
    let folded = slot.querySelector(":scope > .detail");
    if (!detail) return folded?.remove();
    folded ??= slot.appendChild(element("details", { className: "detail about" }, element("summary", {}, "Details"), element("p")));
    if (folded.lastChild.textContent !== detail) folded.lastChild.textContent = detail;
  }

  const widths = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (!target.isConnected) widths.unobserve(target);
      const scroller = target.closest(".scroller");
      scroller?.parentElement.classList.toggle("scrolls", scroller.scrollWidth > scroller.clientWidth + 1);
    }
  });

  document.addEventListener("jl-painted", ({ target }) => {
    fold(target);
    for (const part of target.querySelectorAll(".scroller, .scroller > table")) widths.observe(part);
  });
})();
