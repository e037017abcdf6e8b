// The lessons' worksheet: questions on one sheet and, if it was asked for, the key on another.
(() => {
  const { element, state } = jl;
  const LABELS = { worksheet: "For students", key: "With the answer key" };
  const part = (tag, className, ...children) => element(tag, { className }, ...children);
  const button = (label, onclick) => element("button", { className: "button", onclick }, label);
  const offered = (menu) => [...(document.getElementById(`box-${menu}`)?.options ?? [])]; // a published copy may lack some

  function question([title, setup, asked, guesses, then]) {
    const boxes = guesses.split("\n").map((guess) => element("span", {}, `☐ ${guess}`));
    return element("section", {},
      element("h3", {}, `${title}: ${asked}`), part("p", "about", `${setup}.`),
      part("p", "boxes", "Predict:", ...boxes), part("p", "blank", "(a) What does the model say? Give its figures."),
      part("p", "blank", `(b) ${then}`));
  }

  function answer([title, , , , , right, first, second]) {
    return element("section", {},
      element("h3", {}, title), part("p", "right-guess", "Right prediction: ", element("strong", {}, right)),
      element("p", {}, `(a) ${first}`), element("p", {}, `(b) ${second}`));
  }

  function buttons() {
    const versions = offered("handout").filter(({ value }) => value in LABELS).map(({ value }) =>
      Object.assign(button(LABELS[value], () => state.change({ handout: value })), { value }));
    const back = button("Back to the lessons", () => state.change({ handout: null }));
    return part("div", "button-row", ...(versions.length > 1 ? versions : []), button("Print", () => print()), back);
  }

  jl.painters.worksheet = (body, { rows: all, note }) => {
    const titles = offered("lesson").map(({ text }) => text);
    const rows = all.filter(([title]) => titles.includes(title));
    const hasKey = Boolean(note);
    if (!body.firstChild) body.append(buttons(), element("div")); // kept from then on, with the focus
    for (const version of body.querySelectorAll("button[value]")) version.ariaPressed = (version.value === "key") === hasKey;
    body.lastChild.replaceChildren(
      ...(hasKey ? [part("p", "about key-follows", "The key follows the questions, and prints on a sheet of its own.")] : []),
      part("article", "sheet", element("h2", {}, "The job ladder: worksheet"), part("p", "blank", "Name:"), ...rows.map(question)),
      ...(hasKey ? [part("article", "sheet answer-key", element("h2", {}, "Answer key"), part("p", "about", note), ...rows.map(answer))] : []),
    );
  };

  document.addEventListener("jl-painted", ({ target }) => {
    const sheet = target.parentElement.querySelector("[data-slot=worksheet]");
    sheet?.parentElement.classList.toggle("handing-out", !sheet.hidden);
  });
  // Else the key, opened before a class, would be on the projector when the menu leads back here.
  state.onLeave(() => state.path() !== "lessons" && state.get().handout && state.amend({ handout: null }));
  // The lesson's card is out of sight under the worksheet, and so is painted late.
  state.onChange(() => state.get().handout || document.querySelector(".handing-out")?.classList.remove("handing-out"));
})();
