<script lang="ts">
  import { makeRows } from "../../workloads/rows.js";

  class Row {
    id: number;
    label: string;

    constructor({ id, label }: { id: number; label: string }) {
      this.id = id;
      this.label = $state(label);
    }
  }

  let rows: Row[] = $state.raw([]);
  let selected = $state(0);

  const make = (count: number) => makeRows(count).map((row) => new Row(row));

  function update() {
    for (let i = 0; i < rows.length; i += 10) rows[i].label += " !";
  }
</script>

<button id="create" onclick={() => (rows = make(1000))}>Create 1,000</button>
<button id="create-many" onclick={() => (rows = make(10000))}>Create 10,000</button>
<button id="append" onclick={() => (rows = [...rows, ...make(1000)])}>Append</button>
<button id="update" onclick={update}>Update</button>
<button id="swap" onclick={() => (rows = rows.with(1, rows[998]).with(998, rows[1]))}>Swap</button>
<button id="clear" onclick={() => (rows = [])}>Clear</button>
<table>
  <tbody>
    {#each rows as row (row)}
      <tr class:selected={row.id === selected}
        ><td>{row.id}</td
        ><td><a onclick={() => (selected = row.id)}>{row.label}</a></td
        ><td><a onclick={() => (rows = rows.toSpliced(rows.indexOf(row), 1))}>x</a></td
      ></tr>
    {/each}
  </tbody>
</table>
