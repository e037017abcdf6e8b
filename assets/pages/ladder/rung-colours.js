// The rungs' colours in the dark theme.
jl.colours.add({
  "#2d1450": "#63389f", // the lowest rungs
  "#40307c": "#544ba8",
  "#39508f": "#435fab",
  "#58b9a3": "#4fae9a", // and the highest, which would glare
  "#88cda4": "#72b992",
  "#b9e0ae": "#98c592",
  "#e8f3cb": "#c3d5a0",
});
