// Buttons that set several settings at once. See `Preset` in components/page.py.
(() => {
  const { ranges, state, topics } = jl;

  function press(preset) {
    const named = [...new URLSearchParams(preset.dataset.preset)].map(([name, text]) => [name, text || null]);
    const settings = { ...Object.fromEntries(named), ...(preset.id === "reset-all" && topics.asOpened()) };
    if (preset.dataset.keep === "true") return ranges.choose(settings);
    const stays = ([name]) => [...jl.site.siteKeys, ...jl.site.jobSettings].includes(name);
    state.replaceAll({ ...Object.fromEntries(Object.entries(state.get()).filter(stays)), ...settings });
  }

  document.addEventListener("click", ({ target }) => {
    const [action, preset] = [target.closest("[data-changes]"), target.closest("[data-preset]")];
    if (action) state.change(JSON.parse(action.dataset.changes));
    if (preset) press(preset);
  });
})();
