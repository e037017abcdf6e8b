// The one store of settings, mirrored to the URL, and moving between pages.
window.jl ??= {};

jl.state = (() => {
  const URL_DELAY = 150; // browsers refuse more than a few history updates a second
  let settings = {};
  let shownPath = null;
  let inGesture = false;
  let urlTimer = null;

  const query = () => (Object.keys(settings).length ? `?${new URLSearchParams(settings)}` : "");

  function writeUrl() {
    clearTimeout(urlTimer);
    urlTimer = null;
    history.replaceState(null, "", location.pathname + query());
    updateLinks();
  }

  function updateLinks() {
    for (const link of document.querySelectorAll("a[data-page]")) link.search = query();
  }

  function readUrl() {
    clearTimeout(urlTimer);
    urlTimer = null;
    inGesture = false;
    settings = Object.fromEntries(new URLSearchParams(location.search));
    updateLinks();
    if (location.pathname === shownPath) return jl.page.refresh();
    shownPath = location.pathname;
    jl.page.stop();
    route();
  }

  function route() {
    const path = location.pathname.slice(jl.site.prefix.length);
    dash_clientside.set_props("route", { data: { path, at: Date.now() } });
  }

  // A whole drag is one step of Back: its first move adds an entry and the others overwrite it.
  function replaceAll(next, { moving = false } = {}) {
    const before = query();
    settings = Object.fromEntries(Object.entries(next).filter(([, value]) => value !== null));
    const changed = query() !== before;
    if (changed && !inGesture) history.pushState(null, "", location.pathname + query());
    inGesture = moving && (inGesture || changed);
    if (moving) urlTimer ??= setTimeout(writeUrl, URL_DELAY);
    else writeUrl();
    if (changed) jl.page.refresh();
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-page]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (link.pathname === location.pathname) return;
    writeUrl();
    history.pushState(null, "", link.pathname + query());
    scrollTo(0, 0);
    readUrl();
  });

  return {
    start(site) {
      jl.site = site;
      addEventListener("popstate", readUrl);
      readUrl();
    },
    get: () => settings,
    change: (changes, options) => replaceAll({ ...settings, ...changes }, options),
    replaceAll,
  };
})();
