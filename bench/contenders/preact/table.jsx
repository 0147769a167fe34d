import { Component } from "preact";
import { useState } from "preact/hooks";
import { makeRows } from "../../workloads/rows.js";

class Row extends Component {
  shouldComponentUpdate({ row, isSelected }) {
    return row !== this.props.row || isSelected !== this.props.isSelected;
  }

  render({ row, isSelected, select, setRows }) {
    return (
      <tr class={isSelected ? "selected" : undefined}>
        <td>{row.id}</td>
        <td><a onClick={() => select(row.id)}>{row.label}</a></td>
        <td><a onClick={() => setRows((rows) => rows.toSpliced(rows.indexOf(row), 1))}>x</a></td>
      </tr>
    );
  }
}

export default function Table() {
  const [rows, setRows] = useState([]);
  const [selected, select] = useState(0);
  const update = () => setRows(rows.map((row, i) => (i % 10 ? row : { ...row, label: `${row.label} !` })));
  return (
    <>
      <button id="create" onClick={() => setRows(makeRows(1000))}>Create 1,000</button>
      <button id="create-many" onClick={() => setRows(makeRows(10000))}>Create 10,000</button>
      <button id="append" onClick={() => setRows([...rows, ...makeRows(1000)])}>Append</button>
      <button id="update" onClick={update}>Update</button>
      <button id="swap" onClick={() => setRows(rows.with(1, rows[998]).with(998, rows[1]))}>Swap</button>
      <button id="clear" onClick={() => setRows([])}>Clear</button>
      <table>
        <tbody>
          {rows.map((row) => (
            <Row key={row.id} row={row} isSelected={row.id === selected} select={select} setRows={setRows} />
          ))}
        </tbody>
      </table>
    </>
  );
}
