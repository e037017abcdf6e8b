// The browser's half of components/native.py, and the helper that every other script builds elements with.
window.jl ??= {};

window.jobladder_native = {
  NativeInput: ({ attributes }) => React.createElement("input", attributes),
  PageReady: ({ attributes }) => {
    React.useEffect(() => {
      if (attributes.site) jl.state.start(attributes);
      else jl.page.start(attributes);
    }, [attributes]);
    return null;
  },
};

// Strings among the children become text, never markup.
jl.element = (tag, properties = {}, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};
