// Sliders, boxes and menus. What is typed goes to the server as text; only the server reads it.
jl.controls = (() => {
  const { charts, ranges, state, uploads } = jl;
  const { fromOtherBox, isNumber, tidy, toTheCent } = jl.amounts;
  const PATIENCE = 500; // milliseconds for which the controls wait for the answer that comes with the results
  const adjusters = [];
  const releaseListeners = [];
  let waiting = null;
  let switchHolds = false;
  let defaults = {};
  let standIns = {}; // what this page uses in place of a default
  let errors = [];
  let dragging = false;
  let next = null; // where the dragged slider will be if it keeps its stride
  let held = null; // a slider that has moved, on a page that waits for its release

  const nameOf = (element) => element.closest(".control")?.dataset.field;
  const setText = (element, text) => element.textContent !== text && (element.textContent = text);
  // A default such as 0.99^(1/3) has more digits than a box has room.
  const brief = (text) => (/^0\.\d{13,}$/.test(text) ? String(Number(Number(text).toPrecision(6))) : text);

  const boxOf = (control) => document.getElementById(`box-${control.dataset.field}`);

  function write(box, text) {
    if (!box.beingTyped) box.value = text;
    const spare = box.value.includes(".") ? 0.4 : 0; // a point is narrower than a digit
    if (box.type === "text") box.style.setProperty("--letters", box.value.length - spare); // for its width
  }

  // The second box of an amount shows it for the other period.
  function fill(control, value) {
    write(boxOf(control), value);
    const other = control.querySelector("[data-ratio]");
    if (other) write(other, isNumber(value) ? toTheCent(value / other.dataset.ratio) : "");
  }

  // Refused text stays in the box that it was typed in, with the reason under it. It returns that box.
  function showRefused(control, value) {
    const other = control.querySelector("[data-ratio]");
    const typed = control.typed?.sent === value ? control.typed : null;
    const isOther = other && (typed ? typed.box === other : value.endsWith(other.dataset.period));
    const box = isOther ? other : boxOf(control);
    if (isNumber(value)) fill(control, value);
    write(box, typed?.text ?? (isOther ? value.slice(0, -other.dataset.period.length).trim() : value));
    if (other) box.closest(".control > *").after(control.querySelector(".control-error"));
    return box;
  }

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

    let box = boxOf(control);
    if (control.matches(".upload")) uploads.show(control, value);
    else if (error || (given !== undefined && !isNumber(value) && control.querySelector("[data-ratio]"))) box = showRefused(control, value);
    else fill(control, value);
    control.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
    if (error) box.setAttribute("aria-invalid", "true");
    setText(control.querySelector(".control-error"), error?.message ?? "");
    control.classList.toggle("changed", given !== undefined);
    const slider = control.querySelector("[type=range]");
    if (!slider || defaults[name] === undefined) return;
    if (!error && isNumber(value)) slider.value = value;
    control.style.setProperty("--value", share(slider, slider.value));
    control.style.setProperty("--default", share(slider, defaults[name]));
    setText(control.querySelector(".default-text"), `${control.dataset.origin} ${brief(defaults[name])}`);
  }

  function reword([name, { label, remark }]) {
    const control = document.querySelector(`.control[data-field="${name}"]`);
    if (!control) return; // a published copy may lack it
    setText(control.querySelector(".control-remark"), remark);
    const words = control.querySelector("label").firstChild;
    if (words.data === label) return;
    for (const part of control.querySelectorAll("[aria-label]")) part.ariaLabel = part.ariaLabel.replace(words.data, label);
    words.data = label;
  }

  function show(received) {
    const answer = received && adjusters.reduce((adjusted, adjust) => adjust(adjusted), received);
    if (answer) {
      stopWaiting();
      switchHolds = Boolean(answer.switch?.side);
      defaults = answer.defaults ?? defaults;
      errors = answer.errors;
      state.supply(answer.supplied);
      Object.entries(answer.wording ?? {}).forEach(reword);
    }
    if (answer?.defaults && !dragging) ranges.show(answer);
    for (const control of document.querySelectorAll(".control")) showOne(control, answer?.values ?? {});
    if (answer?.idle) for (const control of document.querySelectorAll(".control")) control.hidden = answer.idle.includes(control.dataset.field) && !control.querySelector("[aria-invalid=true]");
    const changed = `.changed:not([hidden]${switchHolds ? ", [data-switched]" : ""})`; // the switch shows its own
    for (const drawer of document.querySelectorAll(".drawer")) {
      if (answer && drawer.querySelector("[aria-invalid=true]")) drawer.open = true;
      drawer.classList.toggle("changed", drawer.querySelector(changed) !== null);
      drawer.toggleAttribute("hidden", !drawer.querySelector(".control:not([hidden])"));
    }
  }

  function stopWaiting() {
    clearTimeout(waiting);
    waiting = null;
  }

  // Results may take long, as when a solver compiles. The controls then ask for their own part of the answer.
  function awaitAnswer(page, settings, areFilled) {
    stopWaiting();
    if (state.isCopy) return; // it has no server, and no solver to wait for
    const ask = async () => {
      const sent = { method: "POST", body: JSON.stringify({ page, settings }) };
      const answer = await fetch(`${jl.site.prefix}_controls`, sent).then((response) => response.json()).catch(() => null);
      if (answer?.defaults && waiting === timer) show(answer);
    };
    const timer = (waiting = setTimeout(ask, areFilled ? PATIENCE : 0));
  }

  function hold(slider) {
    const control = slider.closest(".control");
    held = slider;
    control.shown = null;
    fill(control, slider.value);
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
    releaseListeners.forEach((listener) => listener());
  }

  function slide(slider, name) {
    const stride = slider.value - (state.get()[name] ?? standIns[name] ?? defaults[name]);
    const guess = Number(slider.value) + Math.round(stride / slider.step) * slider.step;
    next = guess >= slider.min && guess <= slider.max ? { [name]: tidy(guess, 12) } : null;
    state.change({ [name]: slider.value }, { moving: dragging });
  }

  document.addEventListener("pointerdown", ({ target }) => setDragging(target.type === "range"));
  document.addEventListener("keydown", ({ target, repeat }) => setDragging(dragging || (repeat && target.type === "range")));
  for (const end of ["pointerup", "pointercancel", "keyup"]) document.addEventListener(end, endDrag);

  document.addEventListener("input", ({ target }) => {
    const name = nameOf(target);
    if (dragging && target.matches(".on-release .control [type=range]")) hold(target);
    else if (name && target.type === "range") slide(target, name);
    else if (name && target.type === "text") {
      target.beingTyped = true;
      write(target);
    }
  });

  document.addEventListener("change", ({ target }) => {
    const name = nameOf(target);
    if (!name || target.type === "range" || target.type === "file") return;
    target.beingTyped = false;
    const control = target.closest(".control");
    control.shown = null; // a new spelling of the same value is tidied too
    const text = target.dataset.ratio ? fromOtherBox(target, target.value.trim()) : target.value.trim();
    control.typed = { box: target, text: target.value.trim(), sent: text };
    const also = text === (state.get()[name] ?? defaults[name]) ? {} : JSON.parse(control.dataset.also ?? "{}");
    if (target.matches("select")) ranges.choose({ ...also, [name]: text });
    else state.change({ ...also, [name]: !text && target.closest(".line") && !defaults[name] ? null : text });
  });

  document.addEventListener("focusout", ({ target }) => (target.beingTyped = false));

  document.addEventListener("click", ({ target }) => {
    const reset = target.closest(".reset");
    if (!reset) return;
    reset.closest(".control").querySelector("[type=range]").focus(); // the button is about to disappear
    state.change({ [nameOf(reset)]: null });
  });

  return {
    show,
    awaitAnswer,
    stopWaiting,
    // `adjust` takes each answer of the server before the controls show it, and returns the one to show.
    adjustAnswers: (adjust) => adjusters.push(adjust),
    isDragging: () => dragging,
    likelyNext: () => next,
    onRelease: (listener) => releaseListeners.push(listener),
    reset(ofPage) {
      standIns = state.standIn(ofPage);
      defaults = {};
      errors = [];
    },
  };
})();
