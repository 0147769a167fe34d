import { html, LitElement, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { makeRows } from "../../workloads/rows.js";

class Table extends LitElement {
  static properties = { rows: { state: true }, selected: { state: true } };

  constructor() {
    super();
    this.rows = [];
  }

  // The page's style sheet must reach the rows, as it does for the other contenders.
  createRenderRoot() {
    return this;
  }

  updateRows() {
    for (let i = 0; i < this.rows.length; i += 10) this.rows[i].label += " !";
    this.requestUpdate();
  }

  swapRows() {
    this.rows = this.rows.with(1, this.rows[998]).with(998, this.rows[1]);
  }

  clickRow({ target }) {
    if (!target.matches("a")) return;
    const index = target.closest("tr").sectionRowIndex;
    if (target.parentNode.cellIndex === 1) this.selected = this.rows[index];
    else this.rows = this.rows.toSpliced(index, 1);
  }

  render() {
    const renderRow = (row) =>
      html`<tr class=${row === this.selected ? "selected" : nothing}>
        <td>${row.id}</td>
        <td><a>${row.label}</a></td>
        <td><a>x</a></td>
      </tr>`;
    return html` <button id="create" @click=${() => (this.rows = makeRows(1000))}>Create 1,000</button>
      <button id="create-many" @click=${() => (this.rows = makeRows(10000))}>Create 10,000</button>
      <button id="append" @click=${() => (this.rows = [...this.rows, ...makeRows(1000)])}>Append</button>
      <button id="update" @click=${this.updateRows}>Update</button>
      <button id="swap" @click=${this.swapRows}>Swap</button>
      <button id="clear" @click=${() => (this.rows = [])}>Clear</button>
      <table>
        <tbody @click=${this.clickRow}>
          ${repeat(this.rows, (row) => row.id, renderRow)}
        </tbody>
      </table>`;
  }
}

customElements.define("x-table", Table);
