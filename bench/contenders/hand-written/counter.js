export function hydrate(root) {
  const [, heading, button] = root.children;
  button.onclick = () => {
    heading.textContent = `Current count: ${++heading.title}`;
  };
}

export function mount(root) {
  root.innerHTML = '<h3>Counter</h3><h5 title="0">Current count: 0</h5><button>Increment</button>';
  hydrate(root);
}
