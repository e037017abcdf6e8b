// The header's Share menu: the link, the report, the code and an interactive copy.
jl.share = (() => {
  const element = (...parts) => jl.element(...parts);

  // The clipboard is missing over plain HTTP, which is how a class often reaches its teacher's machine.
  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      const [focused, box] = [document.activeElement, element("textarea", { value: text, className: "unseen" })];
      ([...document.querySelectorAll("dialog[open]")].at(-1) ?? document.getElementById("share-tools")).append(box);
      box.select();
      const copied = document.execCommand("copy");
      box.remove();
      focused?.focus();
      return copied;
    }
  }

  function showText(title, about, text) {
    const status = element("span", { role: "status", className: "about" });
    const button = (label, onclick) => element("button", { type: "button", className: "button", onclick }, label);
    const copyButton = button("Copy", async () => {
      status.textContent = (await copy(text)) ? "Copied." : "Select the text and copy it.";
    });
    const dialog = element(
      "dialog", { className: "export-dialog", ariaLabel: title, onclose: () => dialog.remove() },
      element("div", { className: "export-dialog-head" }, element("h2", {}, title), status, copyButton, button("Close", () => dialog.close())),
      element("p", { className: "about" }, about),
      element("pre", { className: "code", tabIndex: 0 }, text),
    );
    document.body.append(dialog);
    dialog.showModal();
    jl.scrollHints.watch(dialog);
  }

  async function copyLink(link = jl.files.link()) {
    if (await copy(link)) jl.files.say("Link copied.");
    else showText("Link", `It opens this view${jl.state.isCopy ? "" : ", with its pinned scenarios"}.`, link);
  }

  async function saveReport() {
    jl.files.save(await jl.report.build(), "report", "html");
    jl.files.say("");
  }

  async function showCode() {
    const { code } = await jl.files.about();
    if (code) showText("The code for this view", "Run it in any Python that has jobladder installed.", code);
    else jl.files.say("This page has no code to show.");
  }

  // Dash builds the header after this script runs.
  new MutationObserver((_, observer) => {
    const tools = document.getElementById("share-tools");
    if (!tools) return;
    observer.disconnect();
    const actions = [["Copy link", copyLink], ["Download a report", saveReport], ["Show the code", showCode]];
    if ("publishing" in tools.dataset) actions.push(["Interactive copy", jl.copyForm.open]);
    const menu = jl.files.menu("Share", ["Share"], actions);
    menu.firstChild.className = "button";
    tools.append(menu, jl.files.notice);
  }).observe(document.documentElement, { childList: true, subtree: true });

  return { copyLink, showText };
})();
