import { esc } from "../../workloads/floor.js";

export { list } from "../../workloads/floor.js";

export const counter = ({ count }) =>
  `<h3>Counter</h3><h5 title="${count}">Current count: ${count}</h5><button>Increment</button>`;

const item = ({ text, done }) =>
  `<li><input type="checkbox"${done ? " checked" : ""}><span>${esc(text)}</span><button>x</button></li>`;

export const todo = ({ todos }) =>
  '<form><input name="text"><button>Add</button></form>' +
  `<p class="empty"${todos.length > 0 ? " hidden" : ""}>Nothing to do</p><ul>${todos.map(item).join("")}</ul>` +
  `<p class="left">${todos.filter(({ done }) => !done).length} left</p>`;
