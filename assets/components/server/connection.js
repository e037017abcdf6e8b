// Sees a request through: one that fails is sent again when the server is back.
jl.connection = (() => {
  const RETRY = 1000;
  const CHECK = 5000; // a slow request is left alone for as long as the server is alive
  const plainFetch = window.fetch.bind(window);
  const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
  const listeners = [];
  let newestCallback = null;

  async function serverIsUp() {
    try {
      const options = { cache: "no-store", signal: AbortSignal.timeout(10000) };
      const health = await plainFetch(`${jl.site.prefix}health`, options);
      return health.ok || health.headers.has("Jobladder-Starting");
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
      return { response, text: await response.text() }; // the line can also drop in the middle of an answer
    } catch {
      return null;
    } finally {
      clearInterval(watchdog);
    }
  }

  // Gives the response and its text, or null once the request is no longer wanted.
  async function deliver(url, options, isWanted) {
    while (isWanted()) {
      const delivered = await attempt(url, options);
      if (delivered || isWanted()) listeners.forEach((listener) => listener(!delivered));
      if (delivered) return delivered;
      do await pause(RETRY);
      while (isWanted() && !(await serverIsUp()));
    }
    return null;
  }

  async function deliverCallback(url, options) {
    newestCallback = options;
    const delivered = await deliver(url, options, () => newestCallback === options);
    return new Response(delivered?.text || null, delivered?.response ?? { status: 204 }); // to Dash, "no update"
  }

  // Dash neither retries nor reports a failure, so this wraps the `fetch` with which it asks for a page.
  window.fetch = (url, options) => (String(url).includes("_dash-update-component") ? deliverCallback : plainFetch)(url, options);

  // A listener hears after each attempt whether the server is away.
  return { deliver, onAttempt: (listener) => listeners.push(listener) };
})();
