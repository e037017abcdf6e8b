// Posts to the routes of jobs and uploads, with the header that shows the request to be ours.
window.jl ??= {};

jl.post = async (route, body) => {
  const options = { method: "POST", headers: { "X-Jobladder": "1" }, body };
  const response = await fetch(jl.site.prefix + route, options).catch(() => null);
  const answer = await response?.json().catch(() => null);
  if (response?.ok && answer) return answer;
  const reason = response ? `The server refused this (status ${response.status}).` : "The server is not answering.";
  throw new Error(answer?.error ?? reason);
};
