// Sliders follow the job ladder's calibration: their marks stay true, and their ranges stretch to hold its values.
(() => {
  const { controls } = jl;
  const tidy = (number, digits = 12) => Number(Number(number).toPrecision(digits));

  // There is room on both sides of an estimate. A typed value gets none, as it may be the last one allowed.
  function stretch(slider, estimate, typed) {
    const [low, high] = (slider.designed ??= [Number(slider.min), Number(slider.max)]);
    const notch = Number(slider.step);
    const snap = (value, round) => tidy(low + round(tidy((value - low) / notch)) * notch);
    if (typed === undefined || slider.stretchedFor !== estimate) {
      const above = high <= 1 ? Math.min(1.2 * estimate, 0.99) : 1.5 * estimate;
      slider.min = estimate < low ? snap(estimate / 2, Math.ceil) : low;
      slider.max = estimate > high ? snap(above, Math.floor) : high;
      slider.stretchedFor = estimate;
    }
    if (Number(typed) < slider.min) slider.min = snap(typed, Math.ceil);
    if (Number(typed) > slider.max) slider.max = snap(typed, Math.floor);
  }

  controls.adjustAnswers((answer) => {
    if (!answer.origins) return answer;
    const defaults = { ...answer.defaults };
    for (const [name, origin] of Object.entries(answer.origins)) {
      const slider = document.getElementById(`slider-${name}`);
      if (!slider) continue;
      const control = slider.closest(".control");
      const looks = () => [control.dataset.origin, slider.min, slider.max].join();
      const before = looks();
      control.dataset.origin = origin;
      if (origin !== "published") defaults[name] = String(tidy(defaults[name], 4)); // only what is shown is rounded
      if (!controls.isDragging()) stretch(slider, Number(defaults[name]), answer.values?.[name]);
      if (looks() !== before) control.shown = null;
    }
    return { ...answer, defaults };
  });
})();
