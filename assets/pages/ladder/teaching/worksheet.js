// The lessons' worksheet: questions on one sheet, and the key on another.
(() => {
  const { element, state } = jl;
  const part = (tag, className, ...children) => element(tag, { className }, ...children);
  const button = (label, onclick) => element("button", { className: "button", onclick }, label);

  function question([title, setup, asked, guesses, , then]) {
    const boxes = guesses.split(" / ").map((guess) => element("span", {}, `☐ ${guess}`));
    return element("section", {},
      element("h3", {}, `${title}: ${asked}`), part("p", "about", `${setup}.`),
      part("p", "boxes", "Predict:", ...boxes), part("p", "blank", "(a) What does the model say, and by how much?"),
      part("p", "blank", `(b) ${then}`));
  }

  function answer([title, , , , first, , second]) {
    return element("section", {}, element("h3", {}, title), element("p", {}, `(a) ${first}`), element("p", {}, `(b) ${second}`));
  }

  jl.painters.worksheet = (body, { rows: all, note }) => {
    if (body.firstChild) return; // it does not follow the sliders
    const offered = [...document.getElementById("box-lesson").options].map(({ text }) => text); // a published copy may lack some
    const rows = all.filter(([title]) => offered.includes(title));
    const name = part("p", "blank", "Name:");
    body.append(
      part("div", "button-row", button("Print", () => print()), button("Back to the lessons", () => state.change({ handout: null }))),
      part("article", "sheet", element("h2", {}, "The job ladder: worksheet"), name, ...rows.map(question)),
      part("article", "sheet answer-key", element("h2", {}, "Answer key"), part("p", "about", note), ...rows.map(answer)),
    );
  };

  document.addEventListener("jl-painted", ({ target }) => {
    const sheet = target.parentElement.querySelector("[data-slot=worksheet]");
    if (sheet) target.closest(".page").classList.toggle("handing-out", !sheet.hidden);
  });
  // The lesson's card is out of sight under the worksheet, and so is painted late.
  state.onChange(() => state.get().handout || document.querySelector(".handing-out")?.classList.remove("handing-out"));
})();
