// A map of squares, as components/content/tiles.py describes it. It works as a group of radio buttons.
jl.tiles = (() => {
  const { charts, element, slots, state } = jl;
  const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  const WHOLE = { row: 0, column: 3, span: 5 }; // the square for all of them, in the gap at the top
  const TYPING = 800; // milliseconds within which letters make one word
  let typed = { letters: "", at: 0 };

  const set = (node, name, value) => node[name] !== value && (node[name] = value);
  const measureOf = ({ measures }) => Object.entries(measures).find(([name]) => name === state.get().colour) ?? Object.entries(measures)[0];

  function inkOn(colour) {
    const [red, green, blue] = colour.match(/\w\w/g).map((pair) => parseInt(pair, 16));
    return 0.299 * red + 0.587 * green + 0.114 * blue < 130 ? "#fff" : "#1c2430";
  }

  function choose({ setting, whole }, option) {
    state.change({ [setting]: option === whole[0] ? null : option });
  }

  function square(option, row, column, span, ...parts) {
    const made = element("div", { className: "tile", role: "radio", row, column }, ...parts);
    made.dataset.option = option;
    made.style.gridArea = `${row + 1} / ${column + 1} / auto / span ${span}`;
    return made;
  }

  function build(body, { tiles, measures, choice }) {
    const buttons = Object.entries(measures).map(([name, { label }]) => element("button", { type: "button", value: name }, label));
    const squares = tiles.map(([option, name, , row, column]) => Object.assign(square(option, row, column, 1, element("b", {}, option), element("span")), { fullName: name }));
    const whole = square(choice.whole[0], WHOLE.row, WHOLE.column, WHOLE.span, choice.whole[1]);
    Object.assign(whole, { className: "tile whole", fullName: choice.whole[1], column: WHOLE.column + (WHOLE.span - 1) / 2 });
    const ariaLabel = body.parentElement.querySelector("h2").textContent;
    body.replaceChildren(
      element("div", { className: "sides colour-by", role: "group", ariaLabel: "Colour the map by" }, ...buttons),
      element("div", { className: "tile-grid", role: "radiogroup", ariaLabel }, whole, ...squares),
      element("ul", { className: "legend" }),
      element("p", { className: "about" }),
    );
  }

  function showLegend(legend, measure) {
    if (legend.shown === measure.legend) return;
    legend.shown = measure.legend;
    const key = (colour) => element("span", { className: colour ? "key" : "key blank", style: colour ? `color: ${colour}` : "" });
    legend.replaceChildren(element("li", { className: "legend-title" }, measure.legend), ...measure.bands.map(([label, colour]) => element("li", {}, key(colour), label)));
  }

  // The squares stay, with the focus, and only what has changed in them is written.
  function paint(body, content) {
    if (!body.firstChild) build(body, content);
    charts.showSubtitle(body, content.caption?.subtitle);
    const [buttons, grid, legend, note] = body.children;
    const [shown, measure] = measureOf(content);
    for (const button of buttons.children) set(button, "ariaPressed", String(button.value === shown));
    content.tiles.forEach(([, name, figure], i) => {
      const tile = grid.children[i + 1];
      const [, colour] = measure.bands[measure.of[i]];
      if (tile.colour !== colour) Object.assign(tile.style, { background: colour ?? "", color: colour ? inkOn(colour) : "" });
      tile.colour = colour;
      set(tile.lastChild, "textContent", figure);
      for (const property of ["title", "ariaLabel"]) set(tile, property, `${name}: ${measure.words[i]}. ${content.figures}: ${figure}.`);
    });
    mark(grid, content.choice.chosen);
    showLegend(legend, measure);
    set(note, "textContent", content.note);
  }

  function mark(grid, chosen) {
    for (const tile of grid.children) {
      set(tile, "ariaChecked", String(tile.dataset.option === chosen));
      const place = tile.dataset.option === chosen ? "0" : "-1";
      if (tile.getAttribute("tabindex") !== place) tile.setAttribute("tabindex", place);
    }
  }

  // The nearest square that lies that way, and in line if one is.
  function neighbour(from, [down, right]) {
    const distance = ({ row, column }) => {
      const [rows, columns] = [row - from.row, column - from.column];
      const ahead = rows * down + columns * right;
      return ahead > 0 ? ahead + 2.5 * Math.abs(rows * right + columns * down) : Infinity;
    };
    const nearest = [...from.parentElement.children].reduce((best, tile) => (distance(tile) < distance(best) ? tile : best));
    return distance(nearest) < Infinity ? nearest : from;
  }

  // Two letters are a label if any square has them, and else the start of a name.
  function spelt(from, letter, at) {
    typed = { letters: (at - typed.at < TYPING ? typed.letters : "") + letter.toLowerCase(), at };
    const tiles = [...from.parentElement.children];
    return tiles.find(({ dataset }) => dataset.option.toLowerCase() === typed.letters)
      ?? tiles.find(({ fullName }) => fullName.toLowerCase().replaceAll(" ", "").startsWith(typed.letters)) ?? from;
  }

  function pick(tile) {
    mark(tile.parentElement, tile.dataset.option);
    tile.focus();
    choose(slots.contentOf(tile.closest("[data-slot]")).choice, tile.dataset.option);
  }

  document.addEventListener("click", ({ target }) => {
    const [tile, button] = [target.closest(".tile"), target.closest(".colour-by button")];
    if (tile) pick(tile);
    if (!button) return;
    state.change({ colour: button.previousSibling ? button.value : null }, { quietly: true });
    const slot = button.closest("[data-slot]");
    paint(slot.querySelector(".slot-body"), slots.contentOf(slot));
  });

  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!target.matches?.(".tile") || event.altKey || event.ctrlKey || event.metaKey) return;
    if (key in ARROWS) pick(neighbour(target, ARROWS[key]));
    else if (key === "Home" || key === "Escape") pick(target.parentElement.firstChild);
    else if (/^[a-z]$/i.test(key)) pick(spelt(target, key, event.timeStamp));
    else if (key !== " ") return;
    event.preventDefault();
  });

  jl.painters.tiles = paint;

  return { choose, inkOn, measureOf };
})();
