// A page's topics, each with its own settings and controls. See `Topic` in components/page.py.
jl.topics = (() => {
  const { state } = jl;
  let topics = null;
  let led = null; // the topic whose controls stand first
  let places = []; // each of those controls, and the mark of where it came from

  function current() {
    const isPicked = ({ picks }) => Object.entries(picks).every(([name, text]) => state.get()[name]?.trim().toLowerCase() === text);
    return topics.each.find(isPicked) ?? topics.each[0]; // the page falls back on its first too
  }

  // A link that sets nothing of the model, but for what a topic leaves free, opens the topic with its own settings.
  function complete({ picks, sets, free }, arrived) {
    const settings = state.get();
    if (!Object.keys(sets).length) return;
    if (!Object.keys(picks).some((name) => name in settings)) return state.amend({ ...picks, ...sets, ...settings });
    if (topics.fields.some((name) => name in settings && !free.includes(name))) return;
    // If the user has undone the topic's settings, the link must say so, or it would open with them again.
    state.amend(arrived ? { ...sets, ...settings } : topics.unchanged);
  }

  function bringForward(topic) {
    if (topic === led) return;
    led = topic;
    for (const [control, mark] of places) mark.replaceWith(control);
    const controls = topic.controls.flatMap((name) => document.querySelector(`.control[data-field="${name}"]`) ?? []); // a published copy may lack some
    places = controls.map((control) => [control, control.parentNode.insertBefore(document.createComment(""), control)]);
    const front = document.getElementById("topic-controls");
    front.append(...controls);
    front.parentElement.scrollTop = 0;
  }

  function follow({ arrived }) {
    if (!topics?.each.length) return;
    complete(current(), arrived);
    bringForward(current());
  }

  state.onChange(follow);
  state.onLeave(() => ([topics, led, places] = [null, null, []]));

  return {
    start(ofPage) {
      topics = ofPage;
      follow({ arrived: true });
    },
    // What "Reset all" goes back to: the open topic, with its own settings.
    asOpened() {
      if (!topics?.each.length) return {};
      const picked = Object.entries(state.get()).filter(([name]) => topics.picking.includes(name));
      return { ...Object.fromEntries(picked), ...current().picks, ...current().sets };
    },
  };
})();
