import { useState } from "preact/hooks";

function Story({ story }) {
  const { id, title, url, by, descendants, time } = story;
  const [score, setScore] = useState(story.score);
  return (
    <li>
      <button onClick={() => setScore(score + 1)}>▲</button>
      <h2><a href={url || `/item/${id}`}>{title}</a></h2>
      <p>
        <b>{score}</b> points by <a href={`/user/${by}`}>{by}</a> at <time>{time}</time> | <a href={`/item/${id}`}>
          {descendants} comments
        </a>
      </p>
    </li>
  );
}

export default function List({ stories }) {
  return (
    <>
      <h1>News</h1>
      <ol>{stories.map((story, i) => <Story key={i} story={story} />)}</ol>
    </>
  );
}
