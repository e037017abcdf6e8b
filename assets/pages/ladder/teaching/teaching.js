// The slots of the Model and Lessons pages: equations, a month's timeline, and a lesson's card.
window.jl ??= {};

(() => {
  const element = (...parts) => jl.element(...parts);
  const part = (tag, className, ...children) => element(tag, { className }, ...children);
  // The markup is built on the server from the model's own formulas, never from what a user sends.
  const formula = (tag, innerHTML) => element(tag, { className: "formula", innerHTML });

  // Formulas do not change with the sliders.
  const once = (build) => (body, content) => body.firstChild || body.append(build(content));

  const equations = once(({ rows, mathml }) => {
    const entry = ([name, , words], i) => {
      const maths = Object.assign(formula("dd", mathml[i]), { tabIndex: 0 }); // it scrolls on a phone
      return element("div", {}, element("dt", {}, name), maths, part("dd", "words", words));
    };
    return element("dl", {}, ...rows.map(entry));
  });

  const timeline = once(({ rows, mathml }) => {
    const stage = ([name, , words], i) =>
      element("li", {}, element("h3", {}, name), formula("div", mathml[i]), part("p", "words", words));
    const again = part("p", "again", element("span", {}, "Next month starts from e′"));
    return element("div", {}, element("ol", {}, ...rows.map(stage)), again);
  });

  function lessonFrame(titles) {
    const choices = Object.entries(titles).map(([name, title]) => {
      const button = part("button", "button", title);
      Object.assign(button.dataset, { lesson: name, preset: `lesson=${name}`, keep: "true" });
      return button;
    });
    return [
      element("div", { className: "button-row lesson-choices", role: "group", ariaLabel: "Lessons" }, ...choices),
      part("h2", "question"),
      part("div", "lesson-setup", part("button", "button primary", "Set the sliders"), part("span", "setup")),
      part("div", "answer", part("p", "verdict"), part("p", "reasons"), part("div", "warnings")),
      part("p", "next-step"),
    ];
  }

  // Updated in place, so that a button keeps the keyboard's focus.
  function lesson(body, { lesson, warnings }) {
    if (!body.firstChild) body.append(...lessonFrame(lesson.titles));
    const find = (selector) => body.querySelector(selector);
    for (const choice of body.querySelectorAll("[data-lesson]")) choice.ariaPressed = choice.dataset.lesson === lesson.name;
    find(".primary").dataset.preset = lesson.preset;
    find(".question").textContent = lesson.question;
    find(".setup").textContent = lesson.isSet
      ? `✓ ${lesson.setup}.`
      : `${lesson.setup}. The answer below is for the sliders as they stand.`;
    find(".verdict").textContent = lesson.verdict;
    find(".reasons").textContent = lesson.reasons;
    find(".warnings").replaceChildren(...warnings.map((warning) => part("p", "message warning", warning)));
    find(".next-step").replaceChildren(element("strong", {}, "Try next: "), lesson.nextStep);
  }

  Object.assign((jl.painters ??= {}), { equations, timeline, lesson });
})();
