// A page's tabs. The open one is in the URL, unless it is the one that the page would open anyway.
jl.tabs = (() => {
  const { controls, state } = jl;
  const MOVES = { ArrowLeft: (at) => at - 1, ArrowRight: (at) => at + 1, Home: () => 0, End: () => -1 };
  let suggested = null; // by the server, for these settings
  let closed = []; // the tabs that the last answer left out: see components/by_tab.py
  let isHeld = false; // whether the URL names the open tab only so that "Reset all" keeps it
  const needListeners = [];

  const all = () => [...document.querySelectorAll("[data-tab]")];
  const named = (name) => all().find((tab) => tab.dataset.tab === name);
  const usual = () => named(suggested) ?? all()[0];

  function open(chosen) {
    if (!chosen || chosen.ariaSelected === "true") return;
    for (const tab of all()) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      document.getElementById(`panel-${tab.dataset.tab}`).classList.toggle("open", tab === chosen);
    }
  }

  let shownFor = null;
  function show() {
    const wanted = named(state.get().tab) ?? usual();
    if (wanted !== shownFor) open(wanted); // so a tab that was revealed stays open
    shownFor = wanted;
  }

  function choose(tab) {
    state.change({ tab: tab === usual() ? null : tab.dataset.tab }, { quietly: true });
    open((shownFor = tab));
    if (closed.includes(tab.dataset.tab) || (closed.length && document.body.dataset.phase === "moving")) need(tab.dataset.tab);
  }

  function need(name) {
    for (const listener of needListeners) listener(name);
  }

  state.onChange(show);
  state.onLeave(() => ([suggested, closed] = [null, []]));
  controls.adjustAnswers((answer) => {
    suggested = answer.tab;
    closed = answer.closed ?? closed;
    if (isHeld && named(state.get().tab) === usual()) state.amend({ tab: null });
    isHeld = false;
    show();
    return answer;
  });

  document.addEventListener("click", ({ target }) => target.dataset?.tab && choose(target));
  // Other settings may suggest another tab. This runs before the reset, which keeps a tab that is named.
  document.addEventListener("click", ({ target }) => {
    isHeld = target.id === "reset-all" && Boolean(suggested) && !state.get().tab;
    if (isHeld) state.amend({ tab: suggested });
  }, { capture: true });
  document.addEventListener("keydown", (event) => {
    if (!event.target.dataset?.tab || !(event.key in MOVES) || event.altKey || event.metaKey) return;
    event.preventDefault();
    const tabs = all();
    const next = tabs.at(MOVES[event.key](tabs.indexOf(event.target)) % tabs.length);
    next.focus();
    choose(next);
  });

  return {
    show,
    reveal: (part) => open(named(part?.closest("[data-panel]")?.dataset.panel)),
    // Has the closed tabs drawn too, and says whether that takes any work.
    drawAll() {
      if (closed.length) need("all");
      return closed.length > 0;
    },
    // `listener` is told the `tab` to ask for, when one is wanted that was left out.
    onNeed: (listener) => needListeners.push(listener),
  };
})();
