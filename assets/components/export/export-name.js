// A download's name: its words as far as they fit, in letters that every file system takes, then a fingerprint.
// The fingerprint is of `identity`, so that names differ where the words are cut short or are too coarse.
jl.fileName = (() => {
  const LONGEST = 120; // Windows allows 260 characters with the folders
  const LONGEST_TITLE = 56; // so that the scenario always has room

  function slug(text, longest) {
    const spelled = text.normalize("NFKD").toLowerCase().replace(/ in \d{4} dollars|['’\p{M}]|(?<=\d),(?=\d{3})/gu, "")
      .replaceAll("%", " pct ").replace(/(?<!\w)[-−](?=[$\d])/g, " minus ");
    const words = (spelled.match(/\d+\.\d+|[a-z0-9]+/g) ?? []).filter((word) => word !== "the");
    return `${words.join("-")}-`.slice(0, longest + 1).replace(/-[^-]*$/, "").slice(0, longest);
  }

  // FNV-1a, as the browser's own hashes are missing over plain HTTP.
  function fingerprint(text) {
    let hash = 0x811c9dc5;
    for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
    return (hash >>> 0).toString(36).padStart(7, "0");
  }

  return ([title, scenario], identity, extension) => {
    const start = slug(`jobladder ${title}`, LONGEST_TITLE);
    const parts = [start, slug(scenario, LONGEST - start.length - 1), fingerprint(JSON.stringify([title, scenario, identity]))];
    return `${parts.filter(Boolean).join("-")}.${extension}`;
  };
})();
