-- Creates what schema.server.ts describes. Once the tables start to change, let drizzle-kit write migrations instead.
pragma journal_mode = wal;

create table if not exists users (
  id integer primary key autoincrement,
  handle text not null unique,
  email text not null unique,
  password_hash text not null,
  bio text not null default ''
);
create table if not exists sessions (
  token_hash text primary key,
  user_id integer not null references users on delete cascade,
  expires_at integer not null
);
create table if not exists articles (
  id integer primary key autoincrement,
  slug text not null unique,
  author_id integer not null references users on delete cascade,
  title text not null,
  summary text not null,
  body text not null,
  tags text not null,
  created_at integer not null
);
create table if not exists comments (
  id integer primary key autoincrement,
  article_id integer not null references articles on delete cascade,
  author_id integer not null references users on delete cascade,
  text text not null,
  created_at integer not null
);
create table if not exists favourites (
  article_id integer not null references articles on delete cascade,
  user_id integer not null references users on delete cascade,
  primary key (article_id, user_id)
);
create table if not exists follows (
  follower_id integer not null references users on delete cascade,
  author_id integer not null references users on delete cascade,
  primary key (follower_id, author_id)
);
