export function hydrate(root) {
  const [form, empty, list, left] = root.children;
  const refresh = () => {
    empty.hidden = list.firstChild;
    left.textContent = `${list.querySelectorAll("input:not(:checked)").length} left`;
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    if (form.text.value) {
      list.insertAdjacentHTML("beforeend", '<li><input type="checkbox"><span></span><button>x</button></li>');
      list.lastChild.children[1].textContent = form.text.value;
    }
    form.reset();
    refresh();
  };
  list.onclick = ({ target }) => {
    if (target.matches("button")) target.parentNode.remove();
    refresh();
  };
}

export function mount(root) {
  root.innerHTML =
    '<form><input name="text"><button>Add</button></form><p class="empty">Nothing to do</p>' +
    '<ul></ul><p class="left">0 left</p>';
  hydrate(root);
}
