import { createSignal } from "solid-js";

export default function Counter(props) {
  const [count, setCount] = createSignal(props.count ?? 0);
  return (
    <>
      <h3>Counter</h3>
      <h5 title={count()}>Current count: {count()}</h5>
      <button onClick={() => setCount(count() + 1)}>Increment</button>
    </>
  );
}
