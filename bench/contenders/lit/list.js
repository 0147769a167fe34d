import { html, LitElement } from "lit";

class Story extends LitElement {
  static properties = { story: { attribute: false } };

  upvote() {
    this.story = { ...this.story, score: this.story.score + 1 };
  }

  render() {
    const { id, title, url, by, score, descendants, time } = this.story;
    return html`<button @click=${this.upvote}>▲</button>
      <h2><a href=${url || `/item/${id}`}>${title}</a></h2>
      <p>
        <b>${score}</b> points by <a href="/user/${by}">${by}</a> at <time>${time}</time> |
        <a href="/item/${id}">${descendants} comments</a>
      </p>`;
  }
}

class List extends LitElement {
  static properties = { stories: { attribute: false } };

  render() {
    const items = this.stories.map((story) => html`<li><x-story .story=${story}></x-story></li>`);
    return html`<h1>News</h1>
      <ol>
        ${items}
      </ol>`;
  }
}

customElements.define("x-story", Story);
customElements.define("x-list", List);
