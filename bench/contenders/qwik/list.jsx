import { component$, useSignal } from "@builder.io/qwik";

const Story = component$(({ story }) => {
  const score = useSignal(story.score);
  // Plain values, so that Qwik serialises the score alone.
  const { id, title, url, by, descendants, time } = story;
  return (
    <li>
      <button onClick$={() => score.value++}>▲</button>
      <h2><a href={url || `/item/${id}`}>{title}</a></h2>
      <p>
        <b>{score.value}</b> points by <a href={`/user/${by}`}>{by}</a> at <time>{time}</time> | <a href={`/item/${id}`}>
          {descendants} comments
        </a>
      </p>
    </li>
  );
});

export default ({ stories }) => (
  <>
    <h1>News</h1>
    <ol>{stories.map((story) => <Story key={story.id} story={story} />)}</ol>
  </>
);
