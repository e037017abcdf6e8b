// Puts content into a page's slots. What is on screen is drawn at once, and the rest when sliders pause.
jl.slots = (() => {
  const { charts, element } = jl;
  const PAUSE = 120;
  const contents = new Map(); // slot -> its latest content
  const undrawn = new Set();
  const texts = new WeakMap(); // a content -> its JSON
  const onScreen = new Set();
  let timer = null;

  const all = () => [...document.querySelectorAll("[data-slot]")];

  // A column of words needs a width to suit its longest, or the browser gives it one word a line.
  function kindOfWords(rows, column) {
    const longest = rows.reduce((most, row) => Math.max(most, row[column].length), 0);
    return column && longest > 50 ? "sentences" : longest > 22 ? "phrases" : ""; // the first names the rows
  }

  // A script that brings its own kind of slot adds to `jl.painters`.
  const painters = {
    chart: charts.draw,

    text(body, { text, warnings }) {
      const lines = warnings.map((warning) => element("p", { className: "message warning" }, warning));
      body.replaceChildren(...text.split("\n").map((each) => element("p", { className: "sentence" }, each)), ...lines);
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
      const kinds = columns.map((_, i) => (numeric[i] ? "number" : kindOfWords(rows, i)));
      const cells = (tag, texts) => texts.map((text, i) => element(tag, { className: kinds[i] }, text));
      const lines = rows.map((row, i) => element("tr", { className: muted.includes(i) ? "muted" : "" }, ...cells("td", row)));
      const head = element("thead", {}, element("tr", {}, ...cells("th", columns)));
      const table = element("table", {}, head, element("tbody", {}, ...lines));
      if (kinds.includes("sentences")) { // on a phone each row is a block, whose cells carry their headings
        table.className = "wordy";
        for (const line of lines) columns.forEach((heading, i) => (line.cells[i].dataset.heading = heading));
      }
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

  function countUndrawn() {
    if (document.body.dataset.undrawn !== String(undrawn.size)) document.body.dataset.undrawn = undrawn.size;
  }

  // Words that stand in for a result keep its height, so that nothing below them jumps.
  function markDraft(slot) {
    const isDraft = Boolean(contents.get(slot).draft);
    if (isDraft === slot.classList.contains("draft")) return;
    const body = slot.querySelector(".slot-body");
    if (slot.dataset.kind !== "chart") body.style.minHeight = isDraft && body.firstChild ? `${body.getBoundingClientRect().height}px` : "";
    slot.classList.toggle("draft", isDraft);
  }

  function paint(slot, moving = false) {
    undrawn.delete(slot);
    markDraft(slot);
    painters[slot.dataset.kind](slot.querySelector(".slot-body"), contents.get(slot), { moving });
    slot.classList.toggle("drawn", true);
    slot.dispatchEvent(new CustomEvent("jl-painted", { bubbles: true }));
  }

  function paintRest() {
    const [slot] = undrawn;
    if (!slot) return;
    paint(slot);
    countUndrawn();
    timer = setTimeout(paintRest); // one at a time, so that a new move is never kept waiting
  }

  function paintVisible(moving = false) {
    clearTimeout(timer);
    for (const slot of undrawn) if (onScreen.has(slot)) paint(slot, moving);
    countUndrawn();
    if (!moving) timer = setTimeout(paintRest, PAUSE);
  }

  function isShownAlready(slot, content, moving) {
    const mayStay = slot.dataset.kind === "chart" ? !charts.hasGlided(slot) : moving && slot.dataset.kind === "text";
    if (!mayStay || !contents.has(slot)) return false;
    const textOf = (each) => texts.get(each) ?? texts.set(each, JSON.stringify(each)).get(each);
    return textOf(content) === textOf(contents.get(slot));
  }

  function repaintCharts() {
    for (const slot of contents.keys()) if (slot.dataset.kind === "chart" && !slot.hidden) undrawn.add(slot);
    paintVisible();
  }

  charts.onOutdated(repaintCharts);

  function watch(entries) {
    for (const { target, isIntersecting } of entries) onScreen[isIntersecting ? "add" : "delete"](target);
    paintVisible();
  }

  // A chart that shows only its title at the foot of the window need not hold up a drag.
  const [watcher, chartWatcher] = ["0px", "0px 0px -60px"].map((rootMargin) => new IntersectionObserver(watch, { rootMargin }));

  return {
    // A view that comes in the middle of a drag is `moving`, and must be followed by one that is not.
    fill(view, { moving = false } = {}) {
      for (const slot of all().filter((each) => each.dataset.slot in view)) {
        const content = view[slot.dataset.slot];
        slot.hidden = Boolean(content.hidden);
        if (slot.hidden) undrawn.delete(slot);
        else if (!isShownAlready(slot, content, moving)) undrawn.add(slot);
        contents.set(slot, content);
        slot.classList.toggle("stale", false);
      }
      paintVisible(moving);
    },
    contentOf: (slot) => contents.get(slot),
    namesOnScreen: () => [...onScreen].map((slot) => slot.dataset.slot),
    markStale(isStale) {
      for (const slot of all()) if (isStale(slot.dataset.slot)) slot.classList.toggle("stale", true);
    },
    repaintCharts,
    reset() {
      for (const slot of contents.keys()) charts.discard(slot);
      for (const collection of [contents, undrawn, onScreen]) collection.clear();
      for (const each of [watcher, chartWatcher]) each.disconnect();
      for (const slot of all()) (slot.dataset.kind === "chart" ? chartWatcher : watcher).observe(slot);
    },
  };
})();
