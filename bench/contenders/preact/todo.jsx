import { useState } from "preact/hooks";

export default function Todo(props) {
  const [todos, setTodos] = useState(props.todos ?? []);
  const add = (event) => {
    event.preventDefault();
    const input = event.target.elements.namedItem("text");
    if (input.value) setTodos([...todos, { text: input.value, done: false }]);
    input.value = "";
  };
  return (
    <>
      <form onSubmit={add}><input name="text" /><button>Add</button></form>
      {!todos.length && <p class="empty">Nothing to do</p>}
      <ul>
        {todos.map(({ text, done }, i) => (
          <li>
            <input type="checkbox" checked={done} onChange={() => setTodos(todos.with(i, { text, done: !done }))} />
            <span>{text}</span>
            <button onClick={() => setTodos(todos.toSpliced(i, 1))}>x</button>
          </li>
        ))}
      </ul>
      <p class="left">{todos.filter((todo) => !todo.done).length} left</p>
    </>
  );
}
