// Puts content into a page's slots. What is on screen is drawn at once, and the rest when sliders pause.
jl.slots = (() => {
  const { charts, element } = jl;
  const PAUSE = 120;
  const contents = new Map(); // slot -> its latest content
  const undrawn = new Set();
  const onScreen = new Set();
  let timer = null;

  const all = () => [...document.querySelectorAll("[data-slot]")];

  // A script that brings its own kind of slot adds to `jl.painters`.
  const painters = {
    chart: charts.draw,

    text(body, { text, warnings }) {
      const lines = warnings.map((warning) => element("p", { className: "message warning" }, warning));
      body.replaceChildren(element("p", { className: "sentence" }, text), ...lines);
    },

    cards(body, { cards, note }) {
      const part = (className, text) => element("span", { className }, text);
      const card = ({ label, text, unit, comparison }) => {
        const figure = element("span", {}, part("value", text), ...(unit ? [" ", part("unit", unit)] : []));
        return element("div", { className: "card" }, part("label", label), figure, part("about", comparison));
      };
      body.replaceChildren(...cards.map(card), ...(note ? [element("p", { className: "about note" }, note)] : []));
    },

    table(body, { columns, rows, numeric, muted, note }) {
      const cells = (tag, texts) => texts.map((text, i) => element(tag, { className: numeric[i] ? "number" : "" }, text));
      const lines = rows.map((row, i) => element("tr", { className: muted.includes(i) ? "muted" : "" }, ...cells("td", row)));
      const head = element("thead", {}, element("tr", {}, ...cells("th", columns)));
      const table = element("table", {}, head, element("tbody", {}, ...lines));
      if (!body.querySelector(".scroller")) { // kept from then on, with its focus and its place
        const ariaLabel = body.parentElement.querySelector("h2")?.textContent ?? "Table";
        const scroller = element("div", { className: "scroller", tabIndex: 0, role: "group", ariaLabel });
        body.replaceChildren(scroller, element("p", { className: "about" }));
      }
      body.firstChild.replaceChildren(table);
      body.firstChild.hidden = !rows.length; // or Tab would stop at nothing
      body.children[1].textContent = note;
    },
  };
  jl.painters = painters;

  function paint(slot) {
    undrawn.delete(slot);
    painters[slot.dataset.kind](slot.querySelector(".slot-body"), contents.get(slot));
    slot.classList.add("drawn");
    slot.dispatchEvent(new CustomEvent("jl-painted", { bubbles: true }));
    document.body.dataset.undrawn = undrawn.size;
  }

  function paintRest() {
    const [slot] = undrawn;
    if (!slot) return;
    paint(slot);
    timer = setTimeout(paintRest); // one at a time, so that a new move is never kept waiting
  }

  function paintVisible() {
    clearTimeout(timer);
    for (const slot of undrawn) if (onScreen.has(slot)) paint(slot);
    document.body.dataset.undrawn = undrawn.size;
    timer = setTimeout(paintRest, PAUSE);
  }

  function repaintCharts() {
    for (const slot of contents.keys()) if (slot.dataset.kind === "chart" && !slot.hidden) undrawn.add(slot);
    paintVisible();
  }

  charts.onOutdated(repaintCharts);

  const watcher = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) onScreen[isIntersecting ? "add" : "delete"](target);
    paintVisible();
  });

  return {
    fill(view) {
      const filled = all().filter((slot) => slot.dataset.slot in view);
      for (const slot of filled) {
        slot.hidden = Boolean(view[slot.dataset.slot].hidden);
        contents.set(slot, view[slot.dataset.slot]);
        undrawn[slot.hidden ? "delete" : "add"](slot);
        slot.classList.remove("stale");
      }
      paintVisible();
      return filled;
    },
    contentOf: (slot) => contents.get(slot),
    markStaleExcept(fresh) {
      for (const slot of all()) if (!fresh.includes(slot)) slot.classList.add("stale");
    },
    repaintCharts,
    reset() {
      for (const slot of contents.keys()) charts.discard(slot);
      for (const collection of [contents, undrawn, onScreen]) collection.clear();
      watcher.disconnect();
      for (const slot of all()) watcher.observe(slot);
    },
  };
})();
