// Completes a link that leaves a choice open. See `Opening` in components/page.py.
jl.openings = (() => {
  const { ranges, state } = jl;
  let openings = [];

  function complete({ arrived }) {
    for (const { sets, unless, needs, when, declined } of openings) {
      const settings = state.get();
      const isSet = (name) => name in settings;
      if (unless.some(isSet) || !needs.every(isSet) || !ranges.holds(when, settings)) continue;
      // If the user has undone it, the link must say so, or it would open that way again.
      state.amend(arrived ? { ...sets, ...settings } : declined);
    }
  }

  state.onChange(complete);
  state.onLeave(() => (openings = []));

  return {
    start(ofPage) {
      openings = ofPage;
      complete({ arrived: true });
    },
  };
})();
