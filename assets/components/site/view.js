// The theme and presentation mode. Both live in the URL, so a link and the Back button reproduce them.
window.jl ??= {};

jl.view = (() => {
  const root = document.documentElement;
  const darkSystem = matchMedia("(prefers-color-scheme: dark)");
  const OFF = ["0", "false", "no", "off"];
  const systemTheme = () => (darkSystem.matches ? "dark" : "light");
  const isPresenting = () => "present" in root.dataset;

  function apply() {
    const query = new URLSearchParams(jl.state.here().search);
    const asked = query.get("theme")?.toLowerCase();
    const theme = ["light", "dark"].includes(asked) ? asked : systemTheme();
    const present = query.has("present") && !OFF.includes(query.get("present").toLowerCase());
    document.getElementById("theme-switch")?.setAttribute("aria-pressed", theme === "dark");
    document.getElementById("present-switch")?.setAttribute("aria-pressed", present);
    if (theme === root.dataset.theme && present === isPresenting()) return;
    root.dataset.theme = theme;
    root.toggleAttribute("data-present", present);
    jl.slots.repaintCharts();
    document.dispatchEvent(new CustomEvent("jl-view"));
  }

  function change(keys) {
    jl.state.change(keys);
    apply();
  }

  document.addEventListener("click", ({ target }) => {
    if (target.closest("#present-switch")) change({ present: isPresenting() ? null : "1" });
    if (!target.closest("#theme-switch")) return;
    const other = root.dataset.theme === "dark" ? "light" : "dark";
    change({ theme: other === systemTheme() ? null : other });
  });

  document.addEventListener("keydown", ({ key, defaultPrevented }) => {
    if (key !== "Escape" || defaultPrevented || !isPresenting()) return;
    if (!document.querySelector("dialog[open], :popover-open")) change({ present: null });
  });

  darkSystem.addEventListener("change", apply);
  addEventListener("popstate", apply);
  new MutationObserver(apply).observe(document.body, { attributeFilter: ["data-phase"] });
  apply();

  return { isPresenting };
})();
