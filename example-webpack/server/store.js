// The site's data, in memory: a restart brings back data/news.json. Every visitor is the same guest.

const GUEST = "guest";
const FIRST_COMMENT_ID = 1000;

/** Thrown from a page's data, an empty 404 gives the not-found page. */
function found(value) {
  if (!value) throw new Response(null, { status: 404 });
  return value;
}

const withDates = (comment) => ({
  ...comment,
  postedAt: new Date(comment.postedAt),
  replies: (comment.replies ?? []).map(withDates),
});

const flatten = (comments) => comments.flatMap((comment) => [comment, ...flatten(comment.replies)]);

export function createStore(news) {
  const users = news.users.map((user) => ({ ...user, joinedAt: new Date(user.joinedAt) }));
  const stories = news.stories.map((story) => ({
    ...story,
    voted: false,
    postedAt: new Date(story.postedAt),
    comments: story.comments.map(withDates),
  }));
  let nextCommentId = FIRST_COMMENT_ID;

  const findStory = (id) => found(stories.find((story) => String(story.id) === id));
  const summarise = ({ comments, text, ...story }) => ({ ...story, commentCount: flatten(comments).length });

  return {
    feed: () => ({ stories: stories.map(summarise) }),

    story(id) {
      const story = findStory(id);
      return { story: summarise(story), text: story.text, comments: story.comments };
    },

    user(handle) {
      const user = found(users.find((each) => each.handle === handle));
      return { ...user, stories: stories.filter(({ author }) => author === handle).map(summarise) };
    },

    addStory({ title, topic, text }) {
      const id = Math.max(0, ...stories.map((story) => story.id)) + 1;
      const fresh = { author: GUEST, postedAt: new Date(), points: 1, voted: true, comments: [] };
      stories.unshift({ id, title, topic, text, ...fresh });
      return summarise(stories[0]);
    },

    vote(id, voted) {
      const story = findStory(id);
      story.points += Number(voted) - Number(story.voted);
      story.voted = voted;
      return summarise(story);
    },

    addComment(id, { text, parent }) {
      const { comments } = findStory(id);
      const siblings = parent ? found(flatten(comments).find((each) => String(each.id) === parent)).replies : comments;
      const comment = { id: nextCommentId++, author: GUEST, postedAt: new Date(), text, replies: [] };
      siblings.push(comment);
      return comment;
    },
  };
}
