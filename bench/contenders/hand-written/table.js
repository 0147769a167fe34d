import { makeRows } from "../../workloads/rows.js";

const template = document.createElement("template");
template.innerHTML = "<tr><td> </td><td><a> </a></td><td><a>x</a></td></tr>";
const blankRow = template.content.firstChild;
const labelOf = (row) => row.firstChild.nextSibling.firstChild.firstChild;

let body;
let selected;

function append(count) {
  for (const { id, label } of makeRows(count)) {
    const row = blankRow.cloneNode(true);
    row.firstChild.firstChild.data = id;
    labelOf(row).data = label;
    body.appendChild(row);
  }
}

function replace(count) {
  body.textContent = "";
  append(count);
}

const actions = {
  create: () => replace(1000),
  "create-many": () => replace(10000),
  append: () => append(1000),
  clear: () => replace(0),
  update() {
    const rows = body.children;
    for (let i = 0; i < rows.length; i += 10) labelOf(rows[i]).data += " !";
  },
  swap() {
    const { 1: first, 998: second } = body.children;
    const afterSecond = second.nextSibling;
    body.insertBefore(second, first);
    body.insertBefore(first, afterSecond);
  },
};

function clickRow(link) {
  const row = link.closest("tr");
  if (link.parentNode === row.lastChild) return row.remove();
  if (selected) selected.className = "";
  selected = row;
  row.className = "selected";
}

export function mount(root) {
  root.innerHTML =
    '<button id="create">Create 1,000</button> <button id="create-many">Create 10,000</button> ' +
    '<button id="append">Append</button> <button id="update">Update</button> <button id="swap">Swap</button> ' +
    '<button id="clear">Clear</button><table><tbody></tbody></table>';
  body = root.querySelector("tbody");
  root.onclick = ({ target }) => (target.matches("a") ? clickRow(target) : actions[target.id]?.());
}
