<script lang="ts" module>
  export interface Item {
    id: number, title: string, url?: string, by: string, score: number, descendants: number, time: number
  }
</script>

<script lang="ts">
  let { story }: { story: Item } = $props();
  // svelte-ignore state_referenced_locally
  let score = $state(story.score);
</script>

<button onclick={() => score++}>▲</button>
<h2>{#if story.url}<a href={story.url}>{story.title}</a>{:else}<a href="/item/{story.id}">{story.title}</a>{/if}</h2>
<p>
  <b>{score}</b> points by <a href="/user/{story.by}">{story.by}</a> at <time>{story.time}</time> |
  <a href="/item/{story.id}">{story.descendants} comments</a>
</p>
