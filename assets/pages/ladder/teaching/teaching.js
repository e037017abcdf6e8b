// The slots of the Model page: equations and a month's timeline.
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

  Object.assign((jl.painters ??= {}), { equations, timeline });
})();
