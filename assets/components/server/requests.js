// The gate between sliders and server: one request in flight, and the newest one next.
window.jl ??= {};

jl.requests = (() => {
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("-"); // lets the server drop what we moved on from
  const waiting = new Map(); // id -> what to do with the answer
  let lastId = 0;

  function channel(name) {
    let inFlight = null;
    let next = null;
    let retry = null;

    function send(request) {
      forget();
      const id = (inFlight = ++lastId);
      waiting.set(id, (answer) => {
        forget();
        const queued = next;
        next = null;
        if (queued) send(queued); // before drawing, so that the server works while we draw
        if (!("again" in answer)) request.onAnswer(answer, !queued);
        else if (!queued) retry = setTimeout(() => send(request), answer.again);
      });
      const data = { id, tab, page: request.page, settings: request.settings };
      dash_clientside.set_props(`${name}-request`, { data });
    }

    function forget() {
      clearTimeout(retry);
      waiting.delete(inFlight);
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
