// Charts arrive in the colours of components/palette.py, chosen for white. This suits them to the dark theme.
window.jl ??= {};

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
    "#2d1450": "#63389f", // the ladder's lowest rungs
    "#40307c": "#544ba8",
    "#39508f": "#435fab",
    "#58b9a3": "#4fae9a", // and its highest, which would glare
    "#88cda4": "#72b992",
    "#b9e0ae": "#98c592",
    "#e8f3cb": "#c3d5a0",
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
    // Recolours traces and layouts in place.
    adapt: (figure) => isDark() && darken(figure),
    shown: (colour) => (isDark() ? swap(colour) : colour),
  };
})();
