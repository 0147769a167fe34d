// The site's data, in memory: a restart brings back data/news.json. Every visitor is the same guest.
import { error } from "prism-sfc/router";
import news from "../data/news.json" with { type: "json" };

const GUEST = "guest";

const found = (value) => value ?? error(404);

const withDates = (comment) => ({
  ...comment,
  postedAt: new Date(comment.postedAt),
  replies: (comment.replies ?? []).map(withDates),
});

const flatten = (comments) => comments.flatMap((comment) => [comment, ...flatten(comment.replies)]);

const users = news.users.map((user) => ({ ...user, joinedAt: new Date(user.joinedAt) }));
const stories = news.stories.map((story) => ({
  ...story,
  voted: false,
  postedAt: new Date(story.postedAt),
  comments: story.comments.map(withDates),
}));
let nextCommentId = 1000;

const findStory = (id) => found(stories.find((story) => String(story.id) === id));

/** @returns {import("./types.js").Story} */
const summarise = ({ comments, text, ...story }) => ({ ...story, commentCount: flatten(comments).length });

export const listStories = () => stories.map(summarise);

export function getStory(id) {
  const story = findStory(id);
  return { story: summarise(story), text: story.text, comments: story.comments };
}

export function getUser(handle) {
  const user = found(users.find((each) => each.handle === handle));
  return { ...user, stories: stories.filter(({ author }) => author === handle).map(summarise) };
}

export function addStory({ title, topic, text }) {
  const id = Math.max(0, ...stories.map((story) => story.id)) + 1;
  const fresh = { author: GUEST, postedAt: new Date(), points: 1, voted: true, comments: [] };
  stories.unshift({ id, title, topic, text, ...fresh });
}

export function setVote(id, voted) {
  const story = findStory(id);
  story.points += Number(voted) - Number(story.voted);
  story.voted = voted;
}

export function addComment(id, { text, parent }) {
  const { comments } = findStory(id);
  const siblings = parent ? found(flatten(comments).find((each) => String(each.id) === parent)).replies : comments;
  siblings.push({ id: nextCommentId++, author: GUEST, postedAt: new Date(), text, replies: [] });
}
