import { createSignal, For, Show } from "solid-js";

function createTodo({ text, done: initial }) {
  const [done, setDone] = createSignal(initial);
  return { text, done, toggle: () => setDone(!done()) };
}

export default function Todo(props) {
  const [todos, setTodos] = createSignal((props.todos ?? []).map(createTodo));
  const add = (event) => {
    event.preventDefault();
    const input = event.target.elements.namedItem("text");
    if (input.value) setTodos([...todos(), createTodo({ text: input.value, done: false })]);
    input.value = "";
  };
  return (
    <>
      <form onSubmit={add}><input name="text" /><button>Add</button></form>
      <Show when={!todos().length}><p class="empty">Nothing to do</p></Show>
      <ul>
        <For each={todos()}>
          {(todo) => (
            <li>
              <input type="checkbox" checked={todo.done()} onChange={todo.toggle} />
              <span>{todo.text}</span>
              <button onClick={() => setTodos(todos().filter((other) => other !== todo))}>x</button>
            </li>
          )}
        </For>
      </ul>
      <p class="left">{todos().filter((todo) => !todo.done()).length} left</p>
    </>
  );
}
