// Opens `jl`, where each script leaves what it offers, with the helper that builds elements.
window.jl = {};

// Strings among the children become text, never markup.
jl.element = (tag, properties = {}, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};
