// Sliders and presets that follow a model's menus. See `Ranges` in components/page.py.
jl.ranges = (() => {
  const { element, state } = jl;
  const answered = new Map(); // name -> what was typed, and the number that the server read in it

  const tidy = (number) => Number(Number(number).toPrecision(12));
  const ofModel = () => jl.site.ranges[state.scope()] ?? { menus: {}, sliders: {}, rules: [], onlyWhen: {} };
  const optionOf = (name, settings) => settings[name]?.trim().toLowerCase() ?? ofModel().menus[name];
  const holds = (when, settings) => Object.entries(when).every(([name, options]) => options.includes(optionOf(name, settings)));

  function rangeOf(name, settings) {
    const { rules, sliders } = ofModel();
    const isHere = ({ path = state.path() }) => path === state.path();
    return rules.findLast((rule) => name in rule.sliders && isHere(rule) && holds(rule.when, settings))?.sliders[name] ?? sliders[name]?.usual;
  }

  // There is room on both sides of a default. A typed value gets none, as it may be the last one allowed.
  function stretch(slider, [low, high, notch], usual, typed) {
    const snap = (value, round) => tidy(low + round(tidy((value - low) / notch)) * notch);
    const signature = [low, high, usual].join();
    if (typed === undefined || slider.stretchedFor !== signature) {
      const above = high <= 1 ? Math.min(1.2 * usual, 0.99) : 1.5 * usual;
      const [min, max] = [usual < low ? snap(usual / 2, Math.ceil) : low, usual > high ? snap(above, Math.floor) : high];
      Object.assign(slider, { min, max, step: notch, stretchedFor: signature });
    }
    if (Number(typed) < slider.min) slider.min = snap(typed, Math.ceil);
    if (Number(typed) > slider.max) slider.max = snap(typed, Math.floor);
  }

  // In a published copy a slider spans its stops, in notches fine enough for the thumb to stand on any.
  function span(slider, stops) {
    const [low, high] = [stops[0], stops.at(-1)].map(Number);
    if (low === high) return;
    const step = Number(`1e${Math.floor(Math.log10((high - low) / 1000))}`);
    const snap = (value, round) => tidy(round(tidy(value / step)) * step);
    Object.assign(slider, { min: snap(low, Math.floor), max: snap(high, Math.ceil), step });
  }

  function show({ defaults, values = {}, origins = {}, sliders: axes }) {
    for (const slider of document.querySelectorAll(".control [type=range]")) {
      const control = slider.closest(".control");
      const name = control.dataset.field;
      const before = [slider.min, slider.max].join();
      const stops = axes?.find((axis) => axis.name === name)?.stops;
      const range = rangeOf(name, state.get());
      slider.designed ??= [slider.min, slider.max, slider.step].map(Number);
      if (stops) span(slider, stops);
      else if (range || name in origins) stretch(slider, range ?? slider.designed, Number(defaults[name]), values[name]);
      if ([slider.min, slider.max].join() !== before) control.shown = null;
      if (name in values) answered.set(name, [state.get()[name], Number(values[name])]);
    }
  }

  function fits(name, text, [low, high]) {
    const [typed, read] = answered.get(name) ?? [];
    const number = typed === text ? read : Number(text);
    return number >= low && number <= high;
  }

  // Sets menus, where null is the default. A value that does not fit its slider's new range stays behind.
  function choose(changes) {
    const [before, after] = [state.get(), { ...state.get(), ...changes }];
    const left = Object.entries(ofModel().sliders).flatMap(([name, { label }]) => {
      const range = rangeOf(name, after);
      const isKept = !(name in before) || name in changes || String(range) === String(rangeOf(name, before)) || fits(name, before[name], range);
      return isKept ? [] : [{ name, words: `${label} was reset. Its slider here only goes ${range[3]}, but you can type your value again.` }];
    });
    const gone = Object.keys(ofModel().onlyWhen).filter((name) => !holds(ofModel().onlyWhen[name], after));
    const dropped = [...gone, ...left.map(({ name }) => name)];
    state.change({ ...changes, ...Object.fromEntries(dropped.map((name) => [name, null])) });
    if (left.length) say(element("p", { className: "message" }, left.map(({ words }) => words).join(" ")));
  }

  function say(...lines) {
    const place = document.getElementById("left-behind");
    if (lines.length || place?.firstChild) place.replaceChildren(...lines);
  }

  function offerPresets() {
    for (const button of document.querySelectorAll("[data-when]")) {
      const hidden = !holds(JSON.parse(button.dataset.when), state.get());
      if (button.hidden !== hidden) button.hidden = hidden;
    }
  }

  state.onChange(() => {
    say();
    offerPresets();
  });

  return { show, holds, choose, offerPresets };
})();
