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
    if (!answer.defaults?.calibration) return answer;
    const isOurs = answer.values?.calibration === "reestimated";
    const defaults = { ...answer.defaults };
    for (const control of document.querySelectorAll(".control:not([data-origin=default])")) {
      const [name, slider] = [control.dataset.field, control.querySelector("[type=range]")];
      if (!slider) continue;
      const looks = () => [control.dataset.origin, slider.min, slider.max].join();
      const before = looks();
      control.dataset.origin = isOurs ? "baseline" : "published"; // not every value is re-estimated
      if (isOurs) defaults[name] = String(tidy(defaults[name], 4)); // only what is shown is rounded
      if (!controls.isDragging()) stretch(slider, Number(defaults[name]), answer.values?.[name]);
      if (looks() !== before) control.shown = null;
    }
    return { ...answer, defaults };
  });
})();
