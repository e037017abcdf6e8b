// The gate between sliders and server: one request in flight, and the newest one next.
window.jl ??= {};

jl.requests = (() => {
  const PATIENCE = 2000;
  const waiting = new Map(); // id -> what to do with the answer
  let lastId = 0;

  async function serverIsUp() {
    try {
      const options = { cache: "no-store", signal: AbortSignal.timeout(10000) };
      return (await fetch(`${jl.site.prefix}health`, options)).ok;
    } catch {
      return false;
    }
  }

  function channel(name) {
    let inFlight = null;
    let next = null;
    let watchdog = null;

    function send(request, patience = PATIENCE) {
      const id = ++lastId;
      forget();
      inFlight = { id, request };
      waiting.set(id, (answer) => {
        forget();
        jl.page.setOffline(false);
        const queued = next;
        next = null;
        if (queued) send(queued); // before drawing, so that the server works while we draw
        request.onAnswer(answer, !queued);
      });
      const data = { id, page: request.page, settings: request.settings };
      dash_clientside.set_props(`${name}-request`, { data });
      // Dash does not report a request that failed, so silence is the only sign of one.
      watchdog = setTimeout(async () => {
        const up = await serverIsUp();
        if (inFlight?.id !== id) return;
        jl.page.setOffline(!up);
        const latest = next ?? request;
        next = null;
        send(latest, up ? 2 * patience : PATIENCE / 2);
      }, patience);
    }

    function forget() {
      clearTimeout(watchdog);
      waiting.delete(inFlight?.id);
      inFlight = null;
    }

    return {
      ask: (request) => (inFlight ? (next = request) : send(request)),
      cancel() {
        forget();
        next = null;
      },
    };
  }

  window.dash_clientside = {
    ...window.dash_clientside,
    jobladder: { receive: (answer) => void waiting.get(answer.id)?.(answer) },
  };

  return { moving: channel("moving"), resting: channel("resting") };
})();
