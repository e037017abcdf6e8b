// Charts arrive in the colours of components/content/palette.py, chosen for white. This suits them to the dark theme.
jl.colours = (() => {
  const ON_DARK = new Map(Object.entries({
    "#1c2430": "#e6eaf0", // ink
    "#a9b0ba": "#7f8a9a", // the baseline's ghost
    "#0072b2": "#3391e0", // blue, and sky to stay apart from it
    "#56b4e9": "#9adcf9",
    "#d55e00": "#ee7420",
    "#009e73": "#14b88a",
    "#785ef0": "#9a86ff",
    "#9a4dff": "#b06bff", // the two darker pins
    "#a0522d": "#b97f5c",
    "#f3f1ee": "#39414d", // the middle of a diverging scale
    white: "#1a212b", // outlines that part a mark from what is under it
    "#fff": "#1a212b",
    "#ffffff": "#1a212b",
  }));
  const DATA = new Set(["x", "y", "z", "text", "customdata"]);

  const swap = (colour) => (Array.isArray(colour) ? colour.map(swap) : ON_DARK.get(colour) ?? colour);
  const isDark = () => document.documentElement.dataset.theme === "dark";

  function darken(part) {
    for (const [key, value] of Object.entries(part)) {
      if (key.includes("color") && key !== "colorbar") part[key] = swap(value);
      else if (value && typeof value === "object" && !DATA.has(key)) darken(value);
    }
  }

  return {
    // Takes a page's own colours, each with its counterpart for the dark theme.
    add: (pairs) => Object.entries(pairs).forEach(([onWhite, onDark]) => ON_DARK.set(onWhite, onDark)),
    // Recolours traces and layouts in place.
    adapt: (figure) => isDark() && darken(figure),
    shown: (colour) => (isDark() ? swap(colour) : colour),
  };
})();
