export function hydrate(root) {
  root.onclick = ({ target }) => {
    if (target.matches("button")) target.parentNode.querySelector("b").textContent++;
  };
}
