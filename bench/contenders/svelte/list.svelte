<script lang="ts">
  import Story, { type Item } from "./story.svelte";

  let { stories }: { stories: Array<Item> } = $props();
</script>

<h1>News</h1>
<ol>
  {#each stories as story}
    <li><Story {story} /></li>
  {/each}
</ol>
