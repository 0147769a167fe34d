import { expression } from "../expressions.js";
import { EACH } from "../schema.js";

/** What a picker says of its data. None knows of any field of an option but `name`. */
const TYPES = [
  (members) => ` extends Component<{ ${members.replaceAll("T", "{ name: string }")} }>`,
  (members) => `<T extends { name: string }> extends Component<{ ${members} }>`,
  (members) => ` extends Component<{ ${members.replaceAll("T", "any")} }>`,
  () => " extends Component",
];
const MEMBERS = "options: T[]; chosen?: T; box?: { chosen?: T }; into?: T[]; onPick?: (option: T) => void";

const emit = (detail) => `this.dispatchEvent(new CustomEvent("pick", { detail: ${detail}, bubbles: true }));`;

/**
 * The ways back. Each gives what the picker does with `option`, and the owner's markup around the picker's tag.
 * `take` makes the statement by which the owner keeps a record.
 */
function ways({ tag, list, take, addMember, name }) {
  const given = (more = "") => `$data="{ options: ${list}${more} }"`;
  const byRef = (record) => {
    addMember(`take${name}() { const record = this.ref${name}.${record}; if (record) this.data.chosen = record; }`);
    return `<${tag} #ref="ref${name}" ${given()} /><button type="button" data-by="Main" @click="take${name}">take</button>`;
  };
  return {
    event: () => [emit("option"), `<${tag} ${given()} @pick="${take("event.detail")}" />`],
    wrapped: () => [emit("{ option }"), `<${tag} ${given()} @pick="(e) => { ${take("e.detail.option")}; }" />`],
    bubbled: () => [emit("option"), `<div @pick="${take("event.detail")}"><${tag} ${given()} /></div>`],
    method() {
      addMember(`take${name}({ detail }: CustomEvent) { this.data.chosen = detail; }`);
      return [emit("option"), `<${tag} ${given()} @pick="take${name}" />`];
    },
    callback: () => ["this.data.onPick(option);", `<${tag} ${given(`, onPick: (x) => { ${take("x")}; }`)} />`],
    shared: () => ["this.data.chosen = option;", `<${tag} $data="shop" />`],
    box: () => ["this.data.box.chosen = option;", `<${tag} ${given(", box: shop")} />`],
    pushed: () => ["this.data.into.push(option);", `<${tag} ${given(", into: shop.options")} />`],
    refData: () => ["", byRef("data.options[0]")],
    refChoice: () => ["this.data.chosen = option;", byRef("data.chosen")],
    refMethod: () => ["", byRef("last()"), "last() { return this.data.options.at(-1); }"],
  };
}

/** A reusable child that lists records and hands one back, and what its owner then shows of it. */
export function picker(scope, random) {
  const { component } = scope;
  const source = scope.find(random, "Item[]");
  if (component.type !== "Data" || !source) return undefined;
  const name = component.pickers.length;
  const tag = `Picker${name}`;
  const reference = (code) => scope.find(random, (found) => found.code === code);
  const target = random.pick(["chosen", "shop.chosen"]);
  const all = ways({
    tag,
    name,
    list: source.code,
    take: (record) => `${target} = ${record}`,
    addMember: (member) => component.members.push(member),
  });
  const way = random.pick(Object.keys(all).filter((key) => !scope.loops || !key.startsWith("ref")));
  const [action, markup, member = ""] = all[way]();
  scope.read(way === "shared" ? reference("shop.options") : source, EACH, "name");
  // Any code on the page may listen for an event, give a callback, or call a method that the picker does not use.
  if (/dispatchEvent|onPick/.test(action) || member) component.program.escapes = true;
  component.pickers.push({
    name: tag,
    source: `<template><p #for="const option of options"><button type="button" data-by="Main" @click="choose(option)">{option.name}</button></p></template>
<script>
@TagName("x-picker${name}")
export class ${tag}${random.pick(TYPES)(MEMBERS)} {
  choose(option) { ${action} } ${member}
}
</script>`,
  });

  const shown = (item) => {
    const inner = scope.only([item]);
    return `{${expression(inner, random)}}{${expression(inner, random)}}`;
  };
  if (way === "pushed") {
    const rows = shown({ code: "kept", type: "Item", paths: [["shop", "options", EACH]] });
    return `${markup}<p #for="const kept of shop.options">${rows}</p>`;
  }
  const kept = reference(/shared|box/.test(way) ? "shop.chosen" : /method|ref/.test(way) ? "chosen" : target);
  return `${markup}<p #if="${scope.read(kept)}">${shown({ ...kept, type: "Item" })}</p>`;
}
