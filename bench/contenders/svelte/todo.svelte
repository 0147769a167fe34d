<script lang="ts">
  let props: { todos?: Array<{ text: string; done: boolean }> } = $props();
  // svelte-ignore state_referenced_locally
  const todos = $state(props.todos ?? []);

  function add(event: SubmitEvent) {
    event.preventDefault();
    const input = (event.target as HTMLFormElement).elements.namedItem("text") as HTMLInputElement;
    if (input.value) todos.push({ text: input.value, done: false });
    input.value = "";
  }
</script>

<form onsubmit={add}><input name="text"><button>Add</button></form>
{#if !todos.length}<p class="empty">Nothing to do</p>{/if}
<ul>
  {#each todos as todo (todo)}
    <li>
      <input type="checkbox" checked={todo.done} onchange={() => (todo.done = !todo.done)}><span>{todo.text}</span
      ><button onclick={() => todos.splice(todos.indexOf(todo), 1)}>x</button>
    </li>
  {/each}
</ul>
<p class="left">{todos.filter((todo) => !todo.done).length} left</p>
