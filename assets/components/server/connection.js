// Sees every Dash callback through: one that fails is sent again when the server is back.
// Dash neither retries nor reports a failure, so this wraps the `fetch` that it calls.
window.jl ??= {};

(() => {
  const RETRY = 1000;
  const CHECK = 5000; // a slow request is left alone for as long as the server is alive
  const plainFetch = window.fetch.bind(window);
  const newest = new Map(); // a callback's output -> its latest request
  const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

  async function serverIsUp() {
    try {
      const options = { cache: "no-store", signal: AbortSignal.timeout(10000) };
      return (await plainFetch(`${jl.site.prefix}health`, options)).ok;
    } catch {
      return false;
    }
  }

  async function attempt(url, options) {
    const stop = new AbortController();
    const watchdog = setInterval(async () => (await serverIsUp()) || stop.abort(), CHECK);
    try {
      const response = await plainFetch(url, { ...options, signal: stop.signal });
      if (response.status >= 500 || response.status === 429) return null; // as from a proxy with no server
      await response.clone().arrayBuffer(); // the line can also drop in the middle of an answer
      return response;
    } catch {
      return null;
    } finally {
      clearInterval(watchdog);
    }
  }

  async function deliver(url, options) {
    const { output } = JSON.parse(options.body);
    newest.set(output, options);
    const isNewest = () => newest.get(output) === options;
    while (isNewest()) {
      const response = await attempt(url, options);
      if (response || isNewest()) jl.page.setOffline(!response);
      if (response) return response;
      do await pause(RETRY);
      while (isNewest() && !(await serverIsUp()));
    }
    return new Response(null, { status: 204 }); // to Dash, "no update"
  }

  window.fetch = (url, options) =>
    String(url).includes("_dash-update-component") ? deliver(url, options) : plainFetch(url, options);
})();
