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
