import { createSignal, For } from "solid-js";

function Story(props) {
  const [score, setScore] = createSignal(props.story.score);
  return (
    <li>
      <button onClick={() => setScore(score() + 1)}>▲</button>
      <h2><a href={props.story.url || `/item/${props.story.id}`}>{props.story.title}</a></h2>
      <p>
        <b>{score()}</b> points by <a href={`/user/${props.story.by}`}>{props.story.by}</a> at <time>
          {props.story.time}
        </time> | <a href={`/item/${props.story.id}`}>{props.story.descendants} comments</a>
      </p>
    </li>
  );
}

export default function List(props) {
  return (
    <>
      <h1>News</h1>
      <ol><For each={props.stories}>{(story) => <Story story={story} />}</For></ol>
    </>
  );
}
