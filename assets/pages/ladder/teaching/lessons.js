// A lesson's card. The class predicts, the teacher reveals, and arrow keys or a clicker move on.
(() => {
  const { clicker, element, state } = jl;
  const NO_FIT = "None of the guesses fits.";
  let shown = null; // the lesson on the card
  let revealed = null; // the name of the lesson whose answer the class has seen

  const part = (tag, className, ...children) => element(tag, { className }, ...children);
  const find = (selector) => document.querySelector(`#slot-lesson ${selector}`);
  const isOpen = () => revealed === shown.name || !shown.guesses.length;
  const isOffered = (name) => document.querySelector(`#box-lesson [value="${name}"]`); // a published copy may lack some

  function presetButton(className, label, preset) {
    const button = part("button", className, label);
    button.dataset.preset = preset;
    return button;
  }

  function frame({ titles, links }) {
    const choices = Object.entries(titles).filter(([name]) => isOffered(name)).map(([name, title]) => {
      const [, number, words] = title.match(/^(\d+)(.*)/);
      const button = Object.assign(presetButton("button", number, links[name]), { title, ariaLabel: title });
      button.append(part("span", "lesson-title", words));
      button.dataset.lesson = name;
      return button;
    });
    const sheet = document.querySelector("#box-handout :not([value=none])"); // a published copy may have none
    const handout = presetButton("button chrome", "Worksheet", `handout=${sheet?.value}`);
    handout.hidden = !sheet;
    handout.dataset.keep = "true";
    const tryNext = presetButton("button", "Try next", "");
    tryNext.dataset.keep = "true";
    const reveal = element("button", { className: "button primary reveal", onclick: () => setRevealed(!isOpen()) });
    return [
      element("div", { className: "button-row lesson-choices", role: "group", ariaLabel: "Lessons" }, ...choices, handout),
      part("h2", "lesson-question"),
      part("div", "lesson-setup", part("span", "setup"), presetButton("button set", "Reset the lesson", ""), reveal),
      part("div", "prediction", part("p", "", "Predict first. Which will it be?"), part("ol", "guesses"), part("span", "no-fit", NO_FIT)),
      part("div", "outcome", part("p", "verdict answer"), part("p", "reasons answer"), part("div", "warnings")),
      part("p", "next-step", tryNext, " ", element("span")),
    ];
  }

  // The mark is added only with the answer, so that a screen reader cannot come upon it early.
  function showGuesses() {
    const { guesses, right, question, verdict } = shown;
    const item = (guess, i) => (isOpen() && i === right ? part("li", "right", guess, part("span", "tick", " ✓ Right")) : element("li", {}, guess));
    find(".guesses").replaceChildren(...guesses.map(item));
    find(".prediction").hidden = !guesses.length;
    find(".no-fit").hidden = !isOpen() || right !== null;
    const which = right === null ? NO_FIT : `${"ABC"[right]} is right: ${guesses[right]}.`;
    find(".verdict").dataset.spoken = !isOpen() ? question : guesses.length ? `${which} ${verdict}` : verdict;
  }

  function showStage() {
    showGuesses();
    find(".reveal").textContent = isOpen() ? "Hide the answer" : "Reveal the answer";
    find(".reveal").hidden = !shown.guesses.length;
    find(".reveal").closest(".grid").toggleAttribute("data-predicting", !isOpen());
  }

  function setRevealed(wanted) {
    revealed = wanted ? shown.name : null;
    showStage();
    document.getElementById("announcer").textContent = wanted ? find(".verdict").dataset.spoken : "";
  }

  // Updated in place, so that a button keeps the keyboard's focus.
  jl.painters.lesson = (body, { lesson, warnings }) => {
    if (!body.firstChild) body.append(...frame(lesson));
    shown = lesson;
    if (revealed !== lesson.name) revealed = null;
    for (const choice of body.querySelectorAll("[data-lesson]")) {
      choice.ariaPressed = choice.dataset.lesson === lesson.name;
      choice.dataset.preset = lesson.links[choice.dataset.lesson]; // it may take the class's state along
    }
    find(".set").dataset.preset = lesson.links[lesson.name];
    find(".set").hidden = lesson.isSet;
    find(".lesson-question").textContent = lesson.question;
    find(".setup").textContent = lesson.isSet ? `✓ ${lesson.setup}.` : "You changed the settings, and the answer follows them.";
    find(".verdict").textContent = lesson.verdict;
    find(".reasons").textContent = lesson.reasons;
    find(".warnings").replaceChildren(...warnings.map((warning) => part("p", "message warning", warning)));
    find(".next-step button").dataset.preset = lesson.nextLink;
    find(".next-step span").textContent = lesson.nextStep;
    find(".page-link")?.remove(); // links.js adds this lesson's own
    showStage();
  };

  function move(step) {
    if ((state.get().lesson ?? shown.name) !== shown.name && state.get().lesson in shown.links) return; // on its way
    if (shown.guesses.length && isOpen() !== step > 0) return setRevealed(step > 0);
    const names = Object.keys(shown.links).filter(isOffered);
    find(`[data-lesson="${names[names.indexOf(shown.name) + step]}"]`)?.click();
  }

  // A projector hides most controls, so another page's settings would change lesson 1's answer unseen.
  document.addEventListener("click", ({ target }) => {
    const isArriving = !shown && target.closest("a[data-page=lessons]") && state.path() === "lessons";
    if (!isArriving || state.get().lesson || !("present" in document.documentElement.dataset)) return;
    state.replaceAll(Object.fromEntries(Object.entries(state.get()).filter(([name]) => jl.site.siteKeys.includes(name))));
  });
  state.onLeave(() => (shown = revealed = null));

  clicker.steer(() => Boolean(shown && find(".lesson-question")?.offsetParent), move);
})();
