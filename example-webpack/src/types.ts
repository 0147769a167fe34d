export interface Story {
  id: number;
  title: string;
  topic: string;
  author: string;
  postedAt: Date;
  points: number;
  voted: boolean;
  commentCount: number;
}

export interface Comment {
  id: number;
  author: string;
  postedAt: Date;
  text: string;
  replies: Comment[];
}

export interface User {
  handle: string;
  about: string;
  joinedAt: Date;
  stories: Story[];
}

/** A post that the server refused, to be shown again. */
export interface RefusedStory {
  title: string;
  topic: string;
  text: string;
  problem: string;
}

export interface RefusedComment {
  /** The id of the comment that it answers, or empty. */
  parent: string;
  text: string;
  problem: string;
}
