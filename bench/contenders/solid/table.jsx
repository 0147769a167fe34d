import { createProjection, createSignal, For } from "solid-js";
import { makeRows } from "../../workloads/rows.js";

const make = (count) =>
  makeRows(count).map((row) => {
    const [label, setLabel] = createSignal(row.label);
    return { id: row.id, label, setLabel };
  });

export default function Table() {
  const [rows, setRows] = createSignal([]);
  const [selected, select] = createSignal(0);
  let previous;
  const isSelected = createProjection((draft) => {
    delete draft[previous];
    previous = selected();
    draft[previous] = true;
  }, {});
  const update = () => {
    for (let i = 0; i < rows().length; i += 10) rows()[i].setLabel((label) => `${label} !`);
  };
  const remove = (row) => setRows((all) => all.toSpliced(all.indexOf(row), 1));
  return (
    <div>
      <button id="create" onClick={() => setRows(make(1000))}>Create 1,000</button>
      <button id="create-many" onClick={() => setRows(make(10000))}>Create 10,000</button>
      <button id="append" onClick={() => setRows([...rows(), ...make(1000)])}>Append</button>
      <button id="update" onClick={update}>Update</button>
      <button id="swap" onClick={() => setRows((all) => all.with(1, all[998]).with(998, all[1]))}>Swap</button>
      <button id="clear" onClick={() => setRows([])}>Clear</button>
      <table>
        <tbody>
          <For each={rows()}>
            {(row) => {
              const { id } = row;
              return (
                <tr class={isSelected[id] ? "selected" : undefined}>
                  <td textContent={id} />
                  <td><a onClick={[select, id]} textContent={row.label()} /></td>
                  <td><a onClick={[remove, row]}>x</a></td>
                </tr>
              );
            }}
          </For>
        </tbody>
      </table>
    </div>
  );
}
