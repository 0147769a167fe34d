<script lang="ts">
  let { count: initial = 0 }: { count?: number } = $props();
  // svelte-ignore state_referenced_locally
  let count = $state(initial);
</script>

<h3>Counter</h3>
<h5 title={count}>Current count: {count}</h5>
<button onclick={() => count++}>Increment</button>
