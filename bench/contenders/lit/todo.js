import { html, LitElement, nothing } from "lit";

class Todo extends LitElement {
  static properties = { todos: { attribute: false } };

  constructor() {
    super();
    this.todos = [];
  }

  add(event) {
    event.preventDefault();
    const input = event.target.elements.namedItem("text");
    if (input.value) this.todos = [...this.todos, { text: input.value, done: false }];
    input.value = "";
  }

  toggle(todo) {
    todo.done = !todo.done;
    this.requestUpdate();
  }

  renderItem(todo) {
    const remove = () => (this.todos = this.todos.filter((other) => other !== todo));
    return html`<li>
      <input type="checkbox" .checked=${todo.done} @change=${() => this.toggle(todo)} /><span>${todo.text}</span
      ><button @click=${remove}>x</button>
    </li>`;
  }

  render() {
    return html`<form @submit=${this.add}><input name="text" /><button>Add</button></form>
      ${this.todos.length ? nothing : html`<p class="empty">Nothing to do</p>`}
      <ul>
        ${this.todos.map((todo) => this.renderItem(todo))}
      </ul>
      <p class="left">${this.todos.filter((todo) => !todo.done).length} left</p>`;
  }
}

customElements.define("x-todo", Todo);
