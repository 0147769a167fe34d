// What other people's scripts do to a component that has a `b` with a number, a `q` and a button.

/** Runs in the page. Gives what the component shows after two clicks, for each change that other code makes and each moment. */
export async function tamperWith([html, js]) {
  const make = (name, properties) => Object.assign(document.createElement(name), properties);
  const advert = (name, textContent = "1") => make(name, { className: "ad", textContent });
  const wrap = (node, wrapper) => {
    node.replaceWith(wrapper);
    wrapper.append(node);
  };
  const early = {
    "elements around each": ({ elements }) =>
      elements.forEach((each) => [each.before(advert("ins")), each.after(advert(each.localName))]),
    "icons in each": ({ elements }) =>
      elements.forEach((each) => [each.prepend(advert("x-icon", "")), each.append(advert("x-icon", ""))]),
    "a badge after a number": ({ host }) => host.querySelector("b").append(advert("span")),
    comments: ({ elements, texts }) => [...elements, ...texts].forEach((node) => node.before(new Comment("1"))),
    "a middle digit in a span": ({ host }) => {
      const middle = host.querySelector("b").firstChild.splitText(1);
      middle.splitText(1);
      wrap(middle, make("span", { className: "hit" }));
    },
    "split texts": ({ texts }) => texts.forEach((text) => text.splitText(1)),
    "wrapped texts": ({ texts }) => texts.forEach((text) => wrap(text, make("span", { className: "hit" }))),
    "wrapped ends of texts": ({ texts }) =>
      texts.forEach((text) => wrap(text.splitText(1), make("mark", { className: "hit" }))),
    "wrapped elements": ({ host }) =>
      host.querySelectorAll("b, li, q, button").forEach((each) => wrap(each, make("div"))),
  };
  const late = {
    translation: ({ live }) => live.forEach((text) => text.replaceWith(make("font", { textContent: "übersetzt" }))),
    "translation in place": ({ live }) => live.forEach((text) => (text.data = "übersetzt")),
    "translation into other elements": ({ live }) =>
      live.forEach((text) => text.replaceWith(make("x-text", { textContent: "übersetzt" }))),
    "removed texts": ({ live }) => live.forEach((text) => text.remove()),
    "highlighted digits": ({ live }) => wrap(live[0].splitText(1), make("span", { className: "hit" })),
    "attributes and classes": ({ elements }) =>
      elements.forEach((each) => [each.classList.add("seen"), (each.title &&= "übersetzt")]),
    "a copy of a live element": ({ host }) =>
      host.querySelector("b").before(Object.assign(host.querySelector("b").cloneNode(true), { className: "ad" })),
    "a copy in an earlier element": ({ host }) =>
      host.firstChild.append(Object.assign(host.querySelector("b").cloneNode(true), { className: "ad" })),
    "the button moved out": ({ host }) => host.after(host.querySelector("button")),
  };
  const asleep = { "rewritten HTML": ({ host }) => (host.innerHTML += '<ins class="ad">Advert</ins>') };

  const textOf = (node) =>
    node.nodeType === 3 ? node.data : node.matches?.(":not(.ad)") ? [...node.childNodes].map(textOf).join("") : "";
  const results = {};
  async function run(name, tamper, moment) {
    const frame = document.body.appendChild(make("iframe"));
    const { body } = frame.contentDocument;
    const errors = [];
    frame.contentWindow.addEventListener("error", ({ message }) => errors.push(message));
    body.innerHTML = html;
    const host = body.firstChild;
    let adverts;
    const at = (now) => {
      if (now !== moment) return;
      const elements = [...host.querySelectorAll("*")];
      const texts = elements
        .flatMap((each) => [...each.childNodes])
        .filter((node) => node.nodeType === 3 && node.data.trim().length > 1);
      tamper({
        host,
        elements,
        texts,
        live: texts.filter(({ data }) => /^12\d$|^Seen|^a note|Ada|^2\d$/.test(data.trim())),
      });
      adverts = [...body.querySelectorAll(".ad:not(q *, step-box > :is(p, hr, u) *)")];
    };
    const click = () => body.querySelector("button:not(.ad)").click();
    at("before");
    frame.contentWindow.eval(js);
    at("asleep");
    at("earlier");
    if (moment === "earlier") await new Promise((done) => setTimeout(done));
    click();
    at("awake");
    click();
    const lost = adverts.filter((node) => !node.isConnected).length;
    const quote = body.querySelector("q:not(.ad)");
    results[`${name}, ${moment}`] = [textOf(body), quote?.title, quote?.classList.contains("on"), lost, ...errors].join(
      "|",
    );
    frame.remove();
  }
  for (const [name, tamper] of Object.entries({ ...early, ...late, ...asleep }))
    for (const moment of [
      ...(name in early ? ["before"] : []),
      "asleep",
      "earlier",
      ...(name in asleep ? [] : ["awake"]),
    ])
      await run(name, tamper, moment);
  return results;
}
