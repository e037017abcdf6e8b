// Unpacks the views that components/publish/packing.py packed.
// A page that opens from disk may fetch nothing, so they come as scripts, or as inert blocks of the one file.
jl.chunks = (() => {
  const MOST_KEPT = 24;
  const kept = new Map(); // name -> the promise of its chunk, the latest used last
  const arrived = new Map();

  function run(name, source) {
    return new Promise((onload, fail) => {
      const onerror = () => fail(new Error(`This copy lacks its file ${name}.js. Unpack or upload the whole of it, with its folder.`));
      const script = jl.element("script", { ...source, onload, onerror });
      document.head.append(script);
      script.remove(); // it still runs
    });
  }

  const runFile = (name) => run(name, { src: `${document.documentElement.dataset.copy}/${name}.js` });
  const blockOf = (name) => document.getElementById(`packed-${name}`)?.textContent;

  function unzipped(base64) {
    const letters = atob(base64);
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
    return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).text();
  }

  async function load(name) {
    if (!blockOf(name)) await runFile(name);
    const packed = blockOf(name) ?? arrived.get(name);
    arrived.delete(name);
    try {
      return JSON.parse(await unzipped(packed));
    } catch {
      throw new Error(`This copy is damaged in its part ${name}. Download or upload it again.`);
    }
  }

  function chunk(name) {
    const loading = kept.get(name) ?? load(name);
    loading.catch(() => kept.delete(name)); // so that it is tried again
    kept.delete(name);
    kept.set(name, loading);
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value);
    return loading;
  }

  function spelled(numbers) {
    if (typeof numbers === "string") return numbers;
    const [scale, ...steps] = numbers;
    let whole = 0;
    return JSON.stringify(steps.map((step) => (whole += step) / scale));
  }

  return {
    add: (name, packed) => arrived.set(name, packed),
    prepare: (name) => void chunk(name),
    async text(name, index) {
      const { words, numbers, views } = await chunk(name);
      return views[index].map((piece, i) => (i % 2 ? (numbers[piece] = spelled(numbers[piece])) : words[piece])).join("");
    },
    async loadScript(name) {
      if (blockOf(name)) document.head.append(jl.element("script", { text: await unzipped(blockOf(name)) }));
      else await runFile(name);
    },
  };
})();
