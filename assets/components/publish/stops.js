// The controls of a copy: sliders snap to the solved values, and menus and the switch offer no others.
(() => {
  const { controls, element, grid, state } = jl;
  let byPointer = false;

  const pageName = () => document.querySelector("nav a[aria-current]").dataset.page;

  function markStops({ name, stops }) {
    const slider = document.getElementById(`slider-${name}`);
    const signature = [slider?.min, slider?.max, stops].join();
    if (!slider || slider.marked === signature) return;
    slider.marked = signature;
    for (const old of slider.parentElement.querySelectorAll(".stop-mark")) old.remove();
    const share = (stop) => (stop - slider.min) / (slider.max - slider.min);
    slider.before(...stops.map((stop) => element("span", { className: "stop-mark", style: `--at: ${share(stop)}` })));
  }

  function offer(offered) {
    for (const [name, values] of Object.entries(offered)) {
      const menu = document.getElementById(`box-${name}`);
      if (!menu || menu.offered === values.join()) continue;
      Object.assign(menu, { offered: values.join(), disabled: values.length < 2 });
      for (const option of menu.options) option.hidden = option.disabled = !values.includes(option.value);
    }
    for (const side of document.querySelectorAll("[data-side]")) {
      const isMissing = !grid.offers(pageName(), state.get(), JSON.parse(side.dataset.side));
      if (side.hidden !== isMissing) side.hidden = isMissing;
    }
  }

  controls.adjustAnswers((answer) => {
    if (!answer.offered) return answer;
    offer(answer.offered);
    queueMicrotask(() => answer.sliders.forEach(markStops)); // once a page's own script has set their ranges
    return answer;
  });

  // A key or a screen reader moves the thumb by one fine notch, which stands for the next stop.
  function wantedStop(slider, { stops, at }) {
    const closest = grid.nearest(stops, slider.valueAsNumber);
    const notches = (slider.value - stops[at]) / slider.step;
    if (byPointer || closest !== at || Math.abs(notches) < 0.5) return closest;
    return Math.min(Math.max(at + Math.sign(notches), 0), stops.length - 1);
  }

  function snap(event) {
    const slider = event.target;
    if (!slider.matches(".control [type=range]")) return;
    event.stopPropagation();
    const axis = grid.locate(pageName(), state.get()).sliders.find(({ name }) => slider.id === `slider-${name}`);
    if (!axis) return;
    const stop = wantedStop(slider, axis);
    slider.value = axis.stops[stop];
    state.change({ [axis.name]: axis.unset && stop === axis.home ? null : axis.stops[stop] }, { moving: controls.isDragging() });
  }

  addEventListener("input", snap, { capture: true }); // before the site's own listener
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (byPointer = type === "pointerdown"), { capture: true });
  for (const type of ["touchend", "mouseup"]) addEventListener(type, () => setTimeout(() => (byPointer = false)));
})();
