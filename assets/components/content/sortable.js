// A table whose headings sort it, and whose rows set a menu. See `sortable` in components/content/tiles.py.
(() => {
  const { element, slots, tiles } = jl;
  const paintPlain = jl.painters.table;

  // A saved report drops buttons, and would lose the headings with them.
  const heading = (text) => element("span", { role: "button", tabIndex: 0 }, text);

  // The total stays on top, and rows without a value go last.
  function order({ values }, { column, sign }) {
    const [total, ...rest] = values.keys();
    const compare = (a, b) => (a === null) - (b === null) || sign * (typeof a === "string" ? a.localeCompare(b) : a - b);
    return [total, ...rest.sort((i, j) => compare(values[i][column], values[j][column]))];
  }

  function scrollTo(row, scroller) {
    const [box, frame] = [row, scroller].map((part) => part.getBoundingClientRect());
    if (box.top < frame.top + 3 * box.height || box.bottom > frame.bottom) scroller.scrollTop += box.top - frame.top - frame.height / 2;
  }

  // The cells stay, and only their words change, which is cheap enough for a drag.
  function paint(body, content) {
    const shape = JSON.stringify([content.columns, content.options]);
    if (body.shape !== shape) {
      paintPlain(body, content);
      for (const cell of body.querySelectorAll("th")) cell.replaceChildren(heading(cell.textContent));
      Object.assign(body, { shape, sorting: { column: 0, sign: 1 }, chosen: null });
      body.firstChild.classList.add("sortable");
    }
    const { tHead, tBodies: [{ rows }] } = body.querySelector("table");
    const { column, sign } = body.sorting;
    for (const cell of tHead.rows[0].cells) cell.ariaSort = cell.cellIndex !== column ? null : sign > 0 ? "ascending" : "descending";
    order(content, body.sorting).forEach((i, place) => {
      const row = rows[place];
      row.option = content.options[i];
      row.classList.toggle("chosen", row.option === content.choice.chosen);
      content.rows[i].forEach((text, j) => row.cells[j].textContent !== text && (row.cells[j].textContent = text));
    });
    if (body.children[1].textContent !== content.note) body.children[1].textContent = content.note;
    const chosen = body.querySelector(".chosen");
    if (body.chosen !== content.choice.chosen && chosen.sectionRowIndex) scrollTo(chosen, body.firstChild);
    body.chosen = content.choice.chosen;
  }

  function sort(cell) {
    const body = cell.closest(".slot-body");
    const content = slots.contentOf(body.parentElement);
    const column = cell.cellIndex;
    body.sorting = { column, sign: column === body.sorting.column ? -body.sorting.sign : content.numeric[column] ? -1 : 1 };
    paint(body, content);
    body.firstChild.scrollTop = 0;
  }

  document.addEventListener("click", ({ target }) => {
    const [cell, row] = [target.closest(".sortable th"), target.closest(".sortable tbody tr")];
    if (cell) sort(cell);
    if (row) tiles.choose(slots.contentOf(row.closest("[data-slot]")).choice, row.option);
  });

  document.addEventListener("keydown", (event) => {
    const cell = event.target.closest?.(".sortable th");
    if (!cell || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    sort(cell);
  });

  jl.painters.table = (body, content) => (content.options ? paint : paintPlain)(body, content);
})();
