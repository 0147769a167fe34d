import { html, LitElement } from "lit";

class Counter extends LitElement {
  static properties = { count: { type: Number } };

  constructor() {
    super();
    this.count = 0;
  }

  render() {
    return html`<h3>Counter</h3>
      <h5 title=${this.count}>Current count: ${this.count}</h5>
      <button @click=${() => this.count++}>Increment</button>`;
  }
}

customElements.define("x-counter", Counter);
