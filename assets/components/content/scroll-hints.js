// Marks a table, an equation or code while it is wider than its box. Phones and Macs show no scroll bar.
jl.scrollHints = (() => {
  const SCROLLERS = ".scroller, .formula, pre.code";

  const widths = new ResizeObserver((entries) => {
    for (const { target } of entries) if (!target.isConnected) widths.unobserve(target);
    const scrollers = entries.map(({ target }) => target.closest(SCROLLERS)).filter(Boolean);
    const overflows = scrollers.map((each) => each.scrollWidth > each.clientWidth + 1);
    // The hint makes a scroller taller, which is an error while its size is being reported.
    requestAnimationFrame(() => scrollers.forEach((each, i) => each.classList.toggle("scrolls", overflows[i])));
  });

  function watch(place) {
    for (const scroller of place.querySelectorAll(SCROLLERS)) {
      for (const part of [scroller, ...scroller.children]) widths.observe(part);
    }
  }

  document.addEventListener("jl-painted", ({ target }) => watch(target));

  return { watch };
})();
