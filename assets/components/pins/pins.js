// The list of pinned scenarios. They live in the URL as pin1 to pin4; the server draws them.
jl.pins = (() => {
  const KEYS = ["pin1", "pin2", "pin3", "pin4"];
  const LETTERS_IN_A_ROW = 17; // for browsers that cannot fit a box to its text
  const element = (...parts) => jl.element(...parts);
  const byId = (id) => document.getElementById(id);
  let setup = null;
  let table = null;
  let waiting = null;
  let isRefused = null;

  const decode = (text) => ({ name: "", ...Object.fromEntries(new URLSearchParams(text)) });
  const encode = (pin) => String(new URLSearchParams(pin));
  const taken = () => KEYS.filter((key) => key in jl.state.get());
  const free = () => KEYS.filter((key) => !(key in jl.state.get()));
  const pinAt = (key) => decode(jl.state.get()[key]);
  const names = () => taken().map((key) => pinAt(key).name);
  const ofModel = (settings) => Object.fromEntries(Object.entries(settings).filter(([name]) => setup.fields.includes(name)));

  // A message that `isOfView` is about the current settings, and goes when they change.
  function say(text, isError = false, isOfView = false) {
    const message = byId("pin-message");
    if (message) Object.assign(message, { textContent: text, isOfView, className: isError ? "control-error" : "about" });
    if (text) message?.scrollIntoView({ block: "nearest" }); // it stands under the pins, which may be below the window's edge
  }

  function unusedName(name, used) {
    const stem = [...name].slice(0, setup.longestName - 4).join("");
    for (let n = 2; used.includes(name); n++) name = `${stem} (${n})`;
    return name;
  }

  // The name comes with the answer, which may be on its way, as when the click itself left a box.
  function addWhenNamed() {
    const asked = setup;
    clearTimeout(waiting);
    waiting = setTimeout(() => setup === asked && add(), 30);
  }

  function add() {
    if (document.body.dataset.phase === "moving") return addWhenNamed();
    const isInvalid = (name) => byId(`box-${name}`)?.ariaInvalid === "true";
    if (setup.fields.some(isInvalid)) return say("Correct the setting marked in red first.", true, true);
    if (isRefused()) return say("These settings give no results, so there is nothing to pin.", true, true);
    const { pin: usual = "Scenario", twin, result } = jl.captions.latest() ?? {};
    if (twin) return say(`This scenario is already pinned, as “${twin}”.`, false, true);
    const [key] = free();
    if (!key) return say("Four scenarios are pinned, which is the most. Remove one first.", true);
    const name = unusedName(usual, names());
    const search = result && { search: jl.state.get()[result.name] };
    jl.state.change({ [key]: encode({ name, model: setup.model, ...setup.fixed, ...ofModel(jl.state.shown()), ...search }) });
    byId(`name-${key}`).focus(); // Firefox does not scroll to what is only selected
    byId(`name-${key}`).select();
  }

  function rename(key, box) {
    const pin = pinAt(key);
    const name = box.value.replace(/\s+/g, " ").trim();
    box.value = pin.name;
    if (name === pin.name) return;
    if (!name) return say("A scenario needs a name.", true);
    if (names().includes(name)) return say(`Another pin is already named “${name}”.`, true);
    jl.state.change({ [key]: encode({ ...pin, name }) });
  }

  // Also the settings that only another page of the model has, but not those that the pin takes from the view.
  function restore(key) {
    const pin = pinAt(key);
    const own = setup.restored.filter((name) => name in pin || !(name in setup.fixed));
    const ofData = (settings) => Object.keys(settings).filter((name) => name.startsWith("data_"));
    if (ofData(pin).length) own.push(...ofData({ ...jl.state.get(), ...pin }));
    const search = setup.result && { [setup.result]: pin.search ?? null };
    jl.state.change({ ...Object.fromEntries(own.map((name) => [name, pin[name] ?? null])), ...search });
  }

  function remove(key) {
    byId("pin-add").focus(); // the button is about to disappear
    jl.state.change({ [key]: null });
  }

  // Rows are made once and then updated, so that a rename never takes away the focus or a click.
  function row(key) {
    const box = element("textarea", { id: `name-${key}`, maxLength: setup.longestName, spellcheck: false }); // so that a name shows whole
    box.ariaLabel = `Name of pin ${key.at(-1)}`;
    box.onchange = () => rename(key, box);
    box.onkeydown = (event) => {
      if (event.key !== "Enter" || event.isComposing) return;
      event.preventDefault();
      rename(key, box);
    };
    const swatch = element("span", { className: "pin-swatch" });
    swatch.style.background = setup.colours[key];
    const show = element("button", { className: "button", title: "Set the controls to this scenario", onclick: () => restore(key) }, "Use");
    const drop = element("button", { className: "button chrome", onclick: () => remove(key) }, "×");
    const foreign = element("span", { className: "about" }, "For another model, so not drawn here.");
    return element("li", { hidden: true }, swatch, box, show, drop, foreign);
  }

  function show() {
    if (!setup) return;
    const list = byId("pin-list");
    if (byId("pin-message").isOfView) say("");
    const signature = JSON.stringify(KEYS.map((key) => jl.state.get()[key]));
    if (list.shown === signature) return;
    list.shown = signature;
    say("");
    KEYS.forEach((key, i) => {
      const [, box, use, drop, foreign] = list.children[i].children;
      const { name, model } = pinAt(key);
      list.children[i].hidden = !taken().includes(key);
      box.value = name;
      box.rows = Math.ceil(name.length / LETTERS_IN_A_ROW) || 1;
      use.ariaLabel = `Use ${name}`;
      drop.ariaLabel = drop.title = `Remove ${name}`;
      use.hidden = model !== setup.model;
      foreign.hidden = !use.hidden;
    });
    if (!taken().some((key) => pinAt(key).model === setup.model)) table.remove();
  }

  function placeTable() {
    const grid = document.querySelector("#results .grid");
    const chart = grid.querySelector(".slot.chart");
    const below = (heading) => chart?.compareDocumentPosition(heading) & Node.DOCUMENT_POSITION_FOLLOWING;
    grid.insertBefore(table, [...grid.querySelectorAll(":scope > .heading")].find(below) ?? null);
  }

  document.addEventListener("click", ({ target }) => {
    if (target.id === "pin-add") add();
  });

  return {
    // Call before `jl.slots.reset`, which must see the table once to learn when it is on screen.
    start(givesNoResults) {
      isRefused = givesNoResults;
      table?.remove();
      setup = byId("pins") && JSON.parse(byId("pins").dataset.setup);
      if (!setup) return;
      byId("pin-list").replaceChildren(...KEYS.map(row));
      byId("pin-list").shown = null;
      const { name, title } = setup.table;
      const head = element("div", { className: "slot-head" }, element("h2", {}, title));
      table = element("section", { className: "slot table span-6" }, head, element("div", { className: "slot-body", id: `slot-${name}` }));
      Object.assign(table.dataset, { slot: name, kind: "table" });
      placeTable();
    },
    // The table of differences is on the page only while there is something to compare.
    makeRoom(view, isLast) {
      if (!setup) return;
      if (setup.table.name in view) table.isConnected || placeTable();
      else if (isLast) table.remove();
    },
    show, say, taken, free, pinAt, names, decode, encode, unusedName,
    setup: () => setup,
    KEYS,
  };
})();
