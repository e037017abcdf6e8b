// The browser's half of components/site/native.py.
window.jobladder_native = (() => {
  const { page, state } = jl;

  return {
    NativeInput: ({ attributes }) => React.createElement("input", attributes),
    PageReady: ({ attributes }) => {
      React.useEffect(() => {
        if (attributes.site) state.start(attributes);
        else page.start(attributes);
      }, [attributes]);
      return null;
    },
  };
})();
