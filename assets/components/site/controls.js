// Sliders, boxes, menus and presets. What is typed goes to the server as text; only the server reads it.
jl.controls = (() => {
  const { charts, state, uploads } = jl;
  const adjusters = [];
  let defaults = {};
  let standIns = {}; // what this page uses in place of a default
  let errors = [];
  let dragging = false;
  let held = null; // a slider that has moved, on a page that waits for its release

  const nameOf = (element) => element.closest(".control")?.dataset.field;
  const setText = (element, text) => element.textContent !== text && (element.textContent = text);
  // A default such as 0.99^(1/3) has more digits than a box has room.
  const brief = (text) => (/^0\.\d{13,}$/.test(text) ? String(Number(Number(text).toPrecision(6))) : text);

  function share(slider, value) {
    const position = (Number(value) - slider.min) / (slider.max - slider.min);
    return Math.min(Math.max(position, 0), 1) || 0;
  }

  function showOne(control, values) {
    const name = control.dataset.field;
    const given = state.get()[name];
    const value = values[name] ?? given ?? standIns[name] ?? brief(defaults[name]) ?? "";
    const error = errors.find((error) => error.field === name);
    const signature = JSON.stringify([value, given, defaults[name], error]);
    if (control.shown === signature || control.contains(held)) return;
    control.shown = signature;

    const box = control.querySelector("select, [type=text], .file-choose");
    if (control.matches(".upload")) uploads.show(control, value);
    else if (!box.beingTyped) box.value = value;
    box.ariaInvalid = error ? "true" : null;
    setText(control.querySelector(".control-error"), error?.message ?? "");
    control.classList.toggle("changed", given !== undefined);
    const slider = control.querySelector("[type=range]");
    if (!slider || defaults[name] === undefined) return;
    if (!error && value !== "" && Number.isFinite(Number(value))) slider.value = value;
    control.style.setProperty("--value", share(slider, slider.value));
    control.style.setProperty("--default", share(slider, defaults[name]));
    setText(control.querySelector(".default-text"), `${control.dataset.origin} ${brief(defaults[name])}`);
  }

  function show(received) {
    const answer = received && adjusters.reduce((adjusted, adjust) => adjust(adjusted), received);
    if (answer) {
      defaults = answer.defaults ?? defaults;
      errors = answer.errors;
    }
    for (const control of document.querySelectorAll(".control")) showOne(control, answer?.values ?? {});
    if (answer?.idle) for (const control of document.querySelectorAll(".control")) control.hidden = answer.idle.includes(control.dataset.field);
    const drawer = document.getElementById("drawer");
    if (answer && drawer?.querySelector("[aria-invalid=true]")) drawer.open = true;
    drawer?.classList.toggle("changed", drawer.querySelector(".changed") !== null);
  }

  function hold(slider) {
    const control = slider.closest(".control");
    held = slider;
    control.shown = null;
    control.querySelector("[type=text]").value = slider.value;
    control.style.setProperty("--value", share(slider, slider.value));
  }

  function setDragging(value) {
    dragging = value;
    charts.holdAxes(value);
  }

  function endDrag() {
    if (!dragging) return;
    setDragging(false);
    const changes = held ? { [nameOf(held)]: held.value } : {};
    held = null;
    state.change(changes);
    charts.releaseAxes();
  }

  document.addEventListener("pointerdown", ({ target }) => setDragging(target.type === "range"));
  document.addEventListener("keydown", ({ target, repeat }) => setDragging(dragging || (repeat && target.type === "range")));
  for (const end of ["pointerup", "pointercancel", "keyup"]) document.addEventListener(end, endDrag);

  document.addEventListener("input", ({ target }) => {
    const name = nameOf(target);
    if (dragging && target.matches(".on-release .control [type=range]")) hold(target);
    else if (name && target.type === "range") state.change({ [name]: target.value }, { moving: dragging });
    else if (name && target.type === "text") target.beingTyped = true;
  });

  document.addEventListener("change", ({ target }) => {
    const name = nameOf(target);
    if (!name || target.type === "range" || target.type === "file") return;
    target.beingTyped = false;
    const text = target.value.trim();
    state.change({ [name]: !text && target.closest(".line") && !defaults[name] ? null : text });
  });

  document.addEventListener("focusout", ({ target }) => (target.beingTyped = false));

  document.addEventListener("click", ({ target }) => {
    const reset = target.closest(".reset");
    if (reset) {
      reset.closest(".control").querySelector("[type=range]").focus(); // the button is about to disappear
      state.change({ [nameOf(reset)]: null });
    }
    const preset = target.closest("[data-preset]");
    if (preset) {
      const settings = Object.fromEntries(new URLSearchParams(preset.dataset.preset));
      const stays = ([name]) => preset.dataset.keep === "true" || [...jl.site.siteKeys, ...jl.site.jobSettings].includes(name);
      state.replaceAll({ ...Object.fromEntries(Object.entries(state.get()).filter(stays)), ...settings });
    }
  });

  return {
    show,
    // `adjust` takes each answer of the server before the controls show it, and returns the one to show.
    adjustAnswers: (adjust) => adjusters.push(adjust),
    isDragging: () => dragging,
    reset(ofPage) {
      standIns = ofPage;
      defaults = {};
      errors = [];
    },
  };
})();
